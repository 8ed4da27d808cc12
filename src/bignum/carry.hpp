#pragma once

#include "bignum/words.hpp"
#include "pingala/core/function_ref.hpp"

namespace pingala::bignum {

/// Writes the product's coefficients from `first` as the words `out`, and returns the carry out of them.
/// Coefficients are wider than a word, so this reads `Coefficients::lookback` before `first` too.
std::uint64_t carry_coefficients(Radix radix, const ntt::Convolution& product, std::size_t first, Words out,
                                 const Context& context);

/// Adds a carry, which is below the base, to `words`, and returns the carry out of them.
std::uint64_t add_carry(Radix radix, Words words, std::uint64_t carry);

/// Cuts `out` into pieces of `size`, which `fill(first, piece)` writes side by side, and passes the carry
/// that each returns to the next. Returns the last carry.
std::uint64_t fill_in_pieces(Radix radix, Words out, std::size_t size, const Context& context,
                             FunctionRef<std::uint64_t(std::size_t, Words)> fill);

}  // namespace pingala::bignum
