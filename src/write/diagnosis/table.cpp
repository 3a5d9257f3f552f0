// The table of the leading nodes. It is complete without its script, which only searches and sorts.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "write/diagnosis/sections.hpp"

namespace umvc::report {
namespace {

constexpr std::size_t most_table_rows = 2500;

constexpr std::string_view table_script = R"js(<script>
const body = document.querySelector("#nodes tbody"), rows = [...body.rows];
const search = document.getElementById("search"), shown = document.getElementById("shown");
search.addEventListener("input", () => {
  const wanted = search.value.trim().toLowerCase();
  for (const row of rows) row.hidden = !row.cells[1].textContent.toLowerCase().includes(wanted);
  shown.textContent = wanted ? `${rows.filter(row => !row.hidden).length} found` : "";
});
const heads = [...document.querySelectorAll("#nodes th")], collator = new Intl.Collator("en", {numeric: true});
heads.forEach((head, column) => head.addEventListener("click", () => {
  const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heads) other.removeAttribute("aria-sort");
  head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const compare = (a, b) => "n" in a.dataset ? a.dataset.n - b.dataset.n : collator.compare(a.textContent, b.textContent);
  body.append(...rows.slice().sort((a, b) => sign * compare(a.cells[column], b.cells[column])));
}));
</script>
)js";

std::string number_cell(double value, const std::string& text) {
  return fmt::format(R"(<td data-n="{:.12g}">{}</td>)", value, text);
}

std::string score_cell(const Subject& subject, std::size_t row) {
  const Ranking& ranking = subject.diagnosis.ranking;
  if (subject.input.messages)
    return number_cell(ranking.scores[row], fmt::format("{:.1f}", ranking.scores[row]));
  const double chance = ranking.columns.at(0).values[row];
  return number_cell(ranking.scores[row], chance > 0.99   ? "over 99%"
                                          : chance < 0.01 ? "under 1%"
                                                          : fmt::format("{:.0f}%", 100 * chance));
}

std::string time_cells(const Subject& subject, const Profile& profile) {
  if (!profile.activity) return number_cell(0, "") + number_cell(0, "");
  const auto cell = [&](std::string_view title, double time) {
    return fmt::format(R"(<td title="{}" data-n="{:.12g}">{}</td>)", title, time,
                       time_text(subject, time));
  };
  return cell("first record", profile.activity->front()) +
         cell("last record", profile.activity->back());
}

}  // namespace

std::string table_section(const Subject& subject) {
  const std::span<const Profile> profiles =
      std::span(subject.profiles.rows)
          .first(std::min(subject.profiles.rows.size(), most_table_rows));
  const bool has_proofs = subject.profiles.has_proofs;
  const bool has_times = std::ranges::any_of(
      profiles, [](const Profile& profile) { return profile.activity.has_value(); });
  std::string html = "<h2>The leading names</h2>\n<p>Names in grey fall below the cut. ";
  if (has_proofs) {
    html += fmt::format(
        "“Proved” means that no group of {} or fewer can take part in every link without this "
        "name; that holds for {} of those listed. A larger group might do without it.",
        grouped(subject.diagnosis.core_size),
        grouped(static_cast<std::uint64_t>(std::ranges::count_if(profiles, &Profile::is_proved))));
  } else {
    html += subject.has_core()
                ? "None is proved, since a proof needs a member in every " + subject.record() + "."
                : "None is proved, since there is no sign of a group.";
  }
  html +=
      "</p>\n<p><input id=\"search\" type=\"search\" placeholder=\"Search the names\" "
      "aria-label=\"Search the names\"><span id=\"shown\" class=\"note\" "
      "role=\"status\"></span></p>\n"
      "<div class=\"wide scroll\"><table id=\"nodes\"><thead><tr>";
  std::vector<std::string> heads{"Rank", "Name", subject.input.messages ? "Score" : "Chance",
                                 subject.input.messages ? "Messages" : "Links", "Reason"};
  if (has_proofs) heads.emplace_back("Proved");
  if (has_times) heads.insert(heads.end(), {"First record", "Last record"});
  for (const std::string& head : heads) {
    const bool is_text = is_one_of(head, {"Name", "Reason", "Proved"});
    html +=
        fmt::format("<th{}><button>{}</button></th>", is_text ? "" : R"( class="number")", head);
  }
  html += "</tr></thead><tbody>\n";
  for (std::size_t row = 0; row < profiles.size(); ++row) {
    const Profile& profile = profiles[row];
    const NodeId degree = subject.input.degree(profile.node);
    html += fmt::format(R"(<tr{}>{}<td class="name">{}</td>{}{}<td class="reason">{}</td>)",
                        row < subject.members() ? "" : R"( class="out")",
                        number_cell(static_cast<double>(row + 1), grouped(row + 1)),
                        subject.name(profile.node, 160), score_cell(subject, row),
                        number_cell(degree, grouped(degree)),
                        escape_markup(reason_for(profile, row < subject.members(), subject.record(),
                                                 subject.diagnosis.ranking.rule)));
    if (has_proofs) html += profile.is_proved ? "<td>proved</td>" : "<td>not proved</td>";
    if (has_times) html += time_cells(subject, profile);
    html += "</tr>\n";
  }
  html += "</tbody></table></div>\n<p class=\"note\">Click a heading to sort.";
  if (profiles.size() < subject.input.node_count()) {
    html += fmt::format(
        " The table leaves out the {} ranked lower; <code>umvc rank --method {}</code> lists them "
        "all.",
        amount(subject.input.node_count() - profiles.size(), "name"),
        subject.input.messages ? "attribution" : "posterior");
  }
  return html + "</p>\n" + std::string(table_script);
}

}  // namespace umvc::report
