#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/buffer.hpp"
#include "graph/label_table.hpp"
#include "umvc/graph/messages.hpp"

namespace umvc {

/// Sorts the recipients and drops their repeats and the sender. Returns the participants left.
std::span<Token> tidy_participants(std::span<Token> participants, bool has_sender);

constexpr Token no_token = ~Token{0};

/// Display names hold no backslash, so one can stand between several.
constexpr char name_separator = '\\';

/// The messages read so far, as tokens. It holds each once, so memory follows the distinct ones.
class MessageStore {
 public:
  /// How a copy of a message came into the dump.
  struct Origin {
    Token holder = no_token;
    Token list = no_token;
    bool is_automatic = false;

    bool operator==(const Origin&) const = default;
  };

  struct Row {
    std::uint64_t start;
    std::uint64_t group;   ///< Rows with one sender and one group join; 0 for none.
    std::uint64_t copies;  ///< 0 until it is kept, which a time window may prevent.
    std::uint32_t hash;
    std::uint32_t size : 31;
    std::uint32_t has_sender : 1;
    Origin origin;
  };
  using DisplayNames = std::set<std::string, std::less<>>;

  /// The sender comes first among the participants, which this reorders.
  MessageId intern(std::span<Token> participants, bool has_sender, std::uint64_t group,
                   Origin origin);
  /// Counts a copy of the message.
  void keep(MessageId message, std::optional<double> time = {});
  void add_display_names(Token token, std::string_view names);

  /// Makes one message of each group, at the time of its first row.
  void join_groups();
  void append(MessageStore other);
  void rename(const std::unordered_map<Token, Token>& new_tokens);

  std::span<const Row> rows() const { return rows_; }
  std::span<const Token> participants(const Row& row) const {
    return {tokens_.data() + row.start, row.size};
  }
  std::span<const MessageEvent> events() const { return events_; }
  const std::unordered_map<Token, DisplayNames>& display_names() const { return names_; }

 private:
  void grow_slots();

  Buffer<Token> tokens_;
  Buffer<Row> rows_;
  Buffer<MessageId> slots_;  // one more than a row's place; 0 marks a free slot
  std::vector<MessageEvent> events_;
  std::unordered_map<Token, DisplayNames> names_;
  std::vector<std::uint64_t> recent_names_;  // hashes of a token and its names
};

}  // namespace umvc
