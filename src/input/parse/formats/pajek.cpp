// Pajek: `*Vertices N`, names, then any number of `*Arcs`, `*Edges`, `*Arcslist`, `*Edgeslist` and
// `*Matrix` sections. Of a project file, the one network is read.
#include "base/text.hpp"
#include "input/bytes/limits.hpp"
#include "input/parse/formats/readers.hpp"
#include "input/parse/formats/references.hpp"
#include "input/parse/formats/text_reader.hpp"
#include "input/parse/records/node_names.hpp"

namespace umvc {
namespace {

class PajekReader {
 public:
  PajekReader(InputStream& text, RecordSink& sink) : reader_(text), sink_(sink), names_(sink) {}

  void read() {
    bool has_arcs = false;
    while (reader_.next_entry("%#")) {
      const auto& words = reader_.words();
      if (words[0].size() > 1 && words[0][0] == '*' &&
          (is_letter(words[0][1]) || !section_.empty())) {
        start_section();
        has_arcs = has_arcs || section_.starts_with("*arcs") || section_ == "*matrix";
      } else if (section_ == "*vertices") {
        read_vertex();
      } else if (section_ == "*arcs" || section_ == "*edges") {
        const std::size_t first = words[0].ends_with(':') ? 1 : 0;  // a relation's number may lead
        add_edge(reader_.node(first, nodes_), reader_.node(first + 1, nodes_));
      } else if (section_ == "*arcslist" || section_ == "*edgeslist") {
        for (std::size_t word = 1; word < words.size(); ++word)
          add_edge(reader_.node(0, nodes_), reader_.node(word, nodes_));
      } else if (section_ == "*matrix") {
        read_matrix_cells();
      }
    }
    sink_.set_undirected(!has_arcs);
    end_section();
    sink_.declare_nodes(nodes_);
    names_.apply();
  }

 private:
  std::uint64_t matrix_rows() const { return first_mode_ > 0 ? first_mode_ : nodes_; }
  std::uint64_t matrix_columns() const { return nodes_ - first_mode_; }

  void end_section() const {
    if (section_ == "*matrix")
      reader_.check_count(cells_, matrix_rows() * matrix_columns(), "matrix cell");
  }

  void start_section() {
    end_section();
    const std::string_view word = reader_.words()[0];
    const std::string name = ascii_lower(word.substr(0, word.find(':')));
    // A partition or a vector has a `*Vertices` line of its own.
    if (name == "*vertices" && section_ == "*other") return;
    section_ = name;
    cells_ = 0;
    if (name == "*vertices") {
      if (nodes_ > 0) throw reader_.error(second_graph);
      nodes_ = reader_.node_count(1);
      first_mode_ = reader_.words().size() > 2
                        ? reader_.number(2, "the size of the first mode", 0, nodes_)
                        : 0;
      if (first_mode_ > 0) sink_.notes().description.emplace_back("two-mode");
    } else if (is_one_of(name,
                         {"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"})) {
      section_ = "*other";
    } else if (!is_one_of(name,
                          {"*network", "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"})) {
      throw reader_.error("the section " + in_quotes(word) +
                          " is not one that is read\nsave the network with *Arcs or *Edges");
    }
  }

  void read_vertex() {
    const std::string id = reader_.node(0, nodes_);
    std::string_view name = reader_.words().size() > 1 ? reader_.words()[1] : "";
    if (name.starts_with('"')) {
      const std::string_view line = reader_.line_text();
      const std::size_t start = line.find('"') + 1;
      name =
          line.substr(start, line.find('"', start) - start);  // Pajek lets the line's end close it
    }
    names_.declare(reader_.line(), side_of(id) + id,
                   name.empty() ? "" : side_of(id) + expand_references(name, false));
  }

  void read_matrix_cells() {
    for (const std::string_view word : reader_.words()) {
      const auto value = parse_number(word);
      if (!value) throw reader_.error(in_quotes(word) + " is not a number\ncorrect the line");
      if (cells_ == matrix_rows() * matrix_columns())
        reader_.check_count(cells_ + 1, cells_, "matrix cell");
      if (*value != 0) {
        add_edge(std::to_string(cells_ / matrix_columns() + 1),
                 std::to_string(first_mode_ + cells_ % matrix_columns() + 1));
      }
      ++cells_;
    }
  }

  std::string side_of(const std::string& id) const {
    if (first_mode_ == 0) return "";
    return parse_count(id) <= first_mode_ ? "left:" : "right:";
  }

  void add_edge(const std::string& source, const std::string& target) {
    sink_.add_edge(reader_.line(), side_of(source) + source, side_of(target) + target);
  }

  TextReader reader_;
  RecordSink& sink_;
  NodeNames names_;
  std::string section_;
  std::uint64_t nodes_ = 0;
  std::uint64_t cells_ = 0;
  std::uint64_t first_mode_ = 0;
};

}  // namespace

bool is_pajek(const FileStart& file) {
  // Pajek passes over any text before its first section.
  InputStream text = open_memory("", file.text);
  TextReader reader(text);
  for (int line = 0; line < 20 && reader.next_entry("%#"); ++line) {
    const auto& words = reader.words();
    const std::string first = ascii_lower(words[0]);
    if (line == 0 ? first == "*vertices" || first == "*network"
                  : first == "*vertices" && words.size() > 1 && parse_count(words[1]))
      return true;
  }
  return false;
}

void read_pajek(InputStream& text, RecordSink& sink) { PajekReader(text, sink).read(); }

}  // namespace umvc
