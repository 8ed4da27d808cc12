#include "shell/verb.hpp"

namespace pingala::cli {

Verb calculator_verb();

std::vector<Verb> all_verbs() {
  return {
      calculator_verb(),
  };
}

}  // namespace pingala::cli
