// C(n,k) over a grid, beside both of GMP's functions. Prints "n k ours gmp" in seconds, a line for each cell.
// An argument lowers the largest result, in digits.

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <pingala/pingala.hpp>
#include <set>
#include <vector>

namespace {

using pingala::Integer;

/// The time of a call that returns a new integer, in each batch so far.
struct Timing {
  std::vector<double> batches;
  double seconds = HUGE_VAL;
  Integer answer;

  template <class Call>
  void run_batch(Call call) {
    constexpr double batch_seconds = 1e-4;
    const auto calls = static_cast<int>(batch_seconds / seconds) + 1;
    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < calls; ++i) answer = call();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    seconds = std::min(seconds, batches.emplace_back(taken.count() / calls));
  }
};

/// A shared machine changes pace from one millisecond to the next, so only neighbouring batches compare.
std::size_t round_of_median_ratio(const Timing& ours, const Timing& theirs) {
  std::vector<std::size_t> rounds(ours.batches.size());
  std::iota(rounds.begin(), rounds.end(), 0);
  std::ranges::sort(rounds, {},
                    [&](std::size_t round) { return ours.batches[round] / theirs.batches[round]; });
  return rounds[rounds.size() / 2];
}

bool measure_cell(std::uint64_t n, std::uint64_t k) {
  // Past this k, mpz_bin_uiui is quadratic and many times the slower for k <= n/16, and many times the
  // faster above that, so only the better one is run.
  const bool both = k <= 30'000;
  const Integer large_n = n;
  Timing ours;
  Timing words;
  Timing large;
  for (int round = 0; round < 60 && (round == 0 || round * std::min(words.seconds, large.seconds) < 0.1);
       ++round) {
    ours.run_batch([&] { return pingala::binomial(n, k); });
    if (both || k > n / 16) {
      words.run_batch([&] {
        Integer result;
        mpz_bin_uiui(result.get_mpz_t(), n, k);
        return result;
      });
    }
    if (both || k <= n / 16) {
      large.run_batch([&] {
        Integer result;
        mpz_bin_ui(result.get_mpz_t(), large_n.get_mpz_t(), k);
        return result;
      });
    }
  }
  const Timing& better = words.seconds < large.seconds ? words : large;
  const std::size_t round = round_of_median_ratio(ours, better);
  std::printf("%lu %lu %.4g %.4g\n", n, k, ours.batches[round], better.batches[round]);
  return ours.answer == better.answer;
}

}  // namespace

int main(int argc, char** argv) {
  const double most_digits = argc > 1 ? std::strtod(argv[1], nullptr) : 3.02e7;
  for (std::uint64_t n = 10; n <= 1'000'000'000; n *= 10) {
    std::set<std::uint64_t> choices{2, 5, 20, 50, 200, 500, n / 5, n / 2};
    for (std::uint64_t k = 1; k < n; k *= 10) choices.insert({k, 3 * k});
    for (const std::uint64_t k : choices) {
      if (k < 2 || k > n / 2 || pingala::log_binomial(n, k) / std::log(10.0) > most_digits) continue;
      if (!measure_cell(n, k)) {
        std::fprintf(stderr, "the answers for C(%lu,%lu) differ\n", n, k);
        return 1;
      }
    }
  }
}
