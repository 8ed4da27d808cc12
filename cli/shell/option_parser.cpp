#include "shell/option_parser.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "pingala/core/error.hpp"

namespace pingala::cli {
namespace {

void declare_options(CLI::App& app, std::span<const Option> options) {
  app.set_help_flag();
  for (const Option& option : options) {
    const std::string names(option.names);
    CLI::Option* added = option.value.empty() ? app.add_flag(names)->disable_flag_override()
                                              : app.add_option(names)->type_name(std::string(option.value));
    added->description(std::string(option.help))->group(option.help.empty() ? "" : "Options");
    added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
}

}  // namespace

std::vector<std::pair<std::string, std::string>> parse_options(std::span<const Option> options,
                                                               std::vector<std::string> words) {
  CLI::App app;
  declare_options(app, options);
  std::reverse(words.begin(), words.end());
  try {
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  std::vector<std::pair<std::string, std::string>> given;
  const Option* declared = options.data();
  for (const CLI::Option* option : app.get_options()) {
    if (option->count() > 1 && !declared->repeats && !declared->value.empty()) {
      throw InputError(std::string(declared->names) + " is given more than once");
    }
    for (const std::string& value : option->results()) {
      for (const std::string& name : option->get_snames()) given.emplace_back("-" + name, value);
      for (const std::string& name : option->get_lnames()) given.emplace_back("--" + name, value);
    }
    ++declared;
  }
  return given;
}

std::string describe_options(std::span<const Option> options) {
  constexpr std::size_t help_column = 23;
  CLI::App app;
  declare_options(app, options);
  CLI::Formatter formatter;
  formatter.column_width(help_column);
  return formatter.make_groups(&app, CLI::AppFormatMode::Normal);
}

}  // namespace pingala::cli
