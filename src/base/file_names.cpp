#include "base/file_names.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace umvc {

std::string without_compression_ending(std::string name) {
  const std::size_t dot = std::min(name.rfind('.'), name.size());
  if (is_one_of(ascii_lower(name.substr(dot)), {".gz", ".bz2", ".xz", ".zst"})) name.resize(dot);
  return name;
}

std::string bare_name(const std::filesystem::path& file) {
  return std::filesystem::path(without_compression_ending(file.filename())).stem();
}

bool is_unfinished(std::string_view path) {
  return contains(path, '_') && std::ranges::any_of(split(path, '/'), [](const std::string& part) {
           return part == "_temporary" || part.starts_with("_tmp.") ||
                  part.starts_with("_task_tmp.");
         });
}

bool is_bookkeeping(std::string_view path) {
  return contains(path, '_') && std::ranges::any_of(split(path, '/'), [](const std::string& part) {
           return is_one_of(part, {"_spark_metadata", "_delta_log", "_checkpoint", "__MACOSX"});
         });
}

bool is_hidden(std::string_view path) {
  return path.substr(path.rfind('/') + 1).starts_with('.') || is_bookkeeping(path) ||
         is_unfinished(path) || (contains(path, ".mbox/") && contains(path, "/Attachments/"));
}

bool is_note_on_data(std::string_view path) {
  const std::string name = ascii_lower(path.substr(path.rfind('/') + 1));
  return name.starts_with("readme") || name.starts_with("core-") ||
         (name.starts_with('_') && !contains(name, '.'));
}

bool is_auxiliary_file(const std::filesystem::path& file) {
  const std::string name = ascii_lower(file.filename().native());
  const std::string first_part = name.substr(0, name.find('.'));
  const std::string ending = name.substr(std::min(name.rfind('.'), name.size()));
  // KONECT calls its notes on a graph meta.NAME, ent.NAME and rel.NAME.
  const bool is_note = is_one_of(first_part, {"meta", "ent", "rel"}) &&
                       (first_part == "meta" || !is_one_of(ending, {".csv", ".tsv"}));
  return is_hidden(name) || is_note_on_data(name) || is_note || name.starts_with("~$") ||
         is_one_of(first_part, {"license", "licence", "copying", "citation", "nodes"}) ||
         is_one_of(name, {"thumbs.db", "desktop.ini"}) ||
         is_one_of(ending, {".html", ".htm", ".md", ".pdf", ".png", ".jpg", ".svg", ".bib", ".crc",
                            ".md5", ".sha256", ".nodes", ".types", ".node_labels", ".node_attrs",
                            ".graph_idx", ".graph_labels", ".link_labels", ".link_attrs"});
}

std::string with_sheet(const std::string& name, const std::string& sheet) {
  return name + "[" + printable_name(sheet) + "]";
}

std::string without_sheet(const std::string& name, const std::string& sheet) {
  const std::string ending = with_sheet("", sheet);
  return name.substr(0,
                     name.size() - (!sheet.empty() && name.ends_with(ending) ? ending.size() : 0));
}

}  // namespace umvc
