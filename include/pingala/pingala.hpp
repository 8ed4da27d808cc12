#pragma once

#include "pingala/bignum/arithmetic.hpp"
#include "pingala/bignum/text.hpp"
#include "pingala/core/context.hpp"
#include "pingala/core/error.hpp"
#include "pingala/core/integer.hpp"
#include "pingala/count/binomial.hpp"
#include "pingala/count/factored.hpp"
#include "pingala/count/factorial.hpp"
#include "pingala/count/sequences.hpp"
#include "pingala/ntt/convolve.hpp"
