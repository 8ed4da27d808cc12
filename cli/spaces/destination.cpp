#include "spaces/destination.hpp"

#include "shell/failure.hpp"

namespace pingala::cli {
namespace {

/// Shorter pieces are gathered, to save system calls.
constexpr std::size_t file_piece_bytes = 1 << 16;

std::string with_shard_number(std::string path, const std::optional<io::Shard>& shard) {
  constexpr std::string_view field = "{shard}";
  for (std::size_t at = 0; (at = path.find(field)) != std::string::npos;) {
    if (!shard) throw InputError("-o has {shard} in it, but there is no --shard");
    path.replace(at, field.size(), shard->number.get_str());
  }
  return path;
}

}  // namespace

std::vector<Option> destination_options(bool shown) {
  return {
      {"-o,--output", "PATH", "write PATH.partial, and rename it when complete"},
      {"--resume", "", shown ? "check PATH.partial, and continue it" : ""},
  };
}

Destination::Destination(const Arguments& arguments, Session& session, const std::optional<io::Shard>& shard)
    : session_(session) {
  const std::string path = arguments.text("-o").value_or("-");
  const bool resume = arguments.has("--resume");
  if (path != "-") {
    file_.emplace(with_shard_number(path, shard), resume, arguments.has("-0") ? '\0' : '\n');
  } else if (resume) {
    throw InputError("--resume needs -o PATH, and continues PATH.partial");
  }
}

void Destination::send(std::string_view text) {
  if (!file_->write(text)) throw Exit{0};
}

void Destination::write_to_file(std::string_view text) {
  if (pending_.size() + text.size() > file_piece_bytes) flush();
  if (text.size() > file_piece_bytes) return send(text);
  pending_ += text;
}

void Destination::flush() {
  if (!file_) return session_.out.flush();
  send(pending_);
  pending_.clear();
}

void Destination::finish() {
  flush();
  if (file_) file_->finish();
}

}  // namespace pingala::cli
