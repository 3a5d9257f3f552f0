#include "input/bytes/note.hpp"

#include <algorithm>
#include <tuple>

#include "base/text.hpp"

namespace umvc {

std::string Note::text() const {
  const std::string place = file + (line > 0 ? ":" + std::to_string(line) : "");
  const std::string whole = excerpt.empty() ? message : message + "\n" + excerpt;
  return file.empty() ? whole : place + ": " + whole;
}

std::string Note::one_line() const { return join(split(message, '\n'), "; "); }

bool has_doubt(std::span<const Note> notes) {
  return std::ranges::count(notes, Severity::doubt, &Note::severity) > 0;
}

Refusal::Refusal(Note note)
    : InputError(note.text()), note_(std::make_shared<Note>(std::move(note))) {}

Note Refusal::note_of(const InputError& error, const std::string& file, std::uint64_t line) {
  const auto* const refusal = dynamic_cast<const Refusal*>(&error);
  Note note = refusal != nullptr ? *refusal->note_ : Note{.message = error.what()};
  note.severity = Severity::refusal;
  if (note.file.empty()) std::tie(note.file, note.line) = std::pair(file, line);
  return note;
}

}  // namespace umvc
