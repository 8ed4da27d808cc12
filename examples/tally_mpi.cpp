// Tallies all 133,784,560 seven-card hands by the length of their longest suit, a shard for each MPI rank.
//
//   mpirun -n 4 tally_mpi

#include <mpi.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <iostream>
#include <pingala/pingala.hpp>

namespace {

constexpr int suits = 4;
constexpr int suit_size = 13;
constexpr int hand_size = 7;
using Tally = std::array<std::uint64_t, hand_size + 1>;

Tally tally_of(const pingala::Space& hands) {
  Tally tally{};
  hands.for_each([&](auto hand) {
    unsigned lengths = 0;  // A byte for each suit.
    for (const auto card : hand) lengths += 1U << (8 * (card % suits));
    ++tally[std::max({lengths & 255, (lengths >> 8) & 255, (lengths >> 16) & 255, lengths >> 24})];
  });
  return tally;
}

/// Suits of lengths a, b, c and d make C(13,a) C(13,b) C(13,c) C(13,d) hands.
Tally closed_form() {
  Tally tally{};
  for (const auto lengths : pingala::Compositions(hand_size, suits, {0, hand_size})) {
    std::uint64_t hands = 1;
    for (const auto length : lengths) hands *= pingala::binomial(suit_size, length).get_ui();
    tally[*std::max_element(lengths.begin(), lengths.end())] += hands;
  }
  return tally;
}

}  // namespace

int main(int argc, char** argv) try {
  MPI_Init(&argc, &argv);
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  MPI_Barrier(MPI_COMM_WORLD);
  const double start = MPI_Wtime();

  const Tally mine = tally_of(pingala::Combinations(suits * suit_size, hand_size).shard(rank, ranks));
  Tally total{};
  MPI_Reduce(mine.data(), total.data(), total.size(), MPI_UINT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
  const double seconds = MPI_Wtime() - start;
  MPI_Finalize();
  if (rank != 0) return 0;

  for (int length = 2; length <= hand_size; ++length) std::cout << length << ' ' << total[length] << '\n';
  if (total != closed_form()) throw pingala::Error("the tally differs from the closed form");
  std::cout << "matches the closed form; tallied in " << seconds << " s\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
