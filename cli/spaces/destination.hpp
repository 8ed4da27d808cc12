#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "pingala/io/output_file.hpp"
#include "pingala/io/slice.hpp"
#include "shell/verb.hpp"

namespace pingala::cli {

std::vector<Option> destination_options(bool shown = true);

/// Where a verb's answers go: the file of -o, or standard output. A `TextSink`.
class Destination {
 public:
  Destination(const Arguments& arguments, Session& session, const std::optional<io::Shard>& shard = {});

  void write(std::string_view text) { file_ ? write_to_file(text) : session_.out.write(text); }
  void operator()(std::string_view text) { write(text); }
  void flush();

  /// Without this, a file keeps the name PATH.partial.
  void finish();

  [[nodiscard]] bool is_terminal() const { return file_ ? file_->is_terminal() : session_.out.is_terminal(); }
  [[nodiscard]] bool can_resume() const { return file_ && !file_->is_direct(); }

 private:
  void write_to_file(std::string_view text);
  void send(std::string_view text);

  Session& session_;
  std::optional<io::OutputFile> file_;
  std::string pending_;
};

}  // namespace pingala::cli
