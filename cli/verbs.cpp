#include "shell/verb.hpp"

namespace pingala::cli {

Verb batch_verb();
Verb calculator_verb();
Verb table_verb();

std::vector<Verb> all_verbs() {
  return {
      table_verb(),
      batch_verb(),
      calculator_verb(),
  };
}

}  // namespace pingala::cli
