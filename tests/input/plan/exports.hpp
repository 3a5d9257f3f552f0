// Seeded tables as carriers, banks, block explorers, sensors and mail servers export them.
#pragma once

#include <fmt/format.h>
#include <algorithm>
#include <span>

#include <cmath>
#include <functional>

#include "base/random.hpp"
#include "base/text.hpp"

namespace test {

struct Export {
  std::string text;
  std::size_t first_end = 0;  ///< The two columns of parties, in ascending order.
  std::size_t second_end = 0;
};

class ExportMaker {
 public:
  explicit ExportMaker(std::uint64_t seed) : random_(seed), salt_(random_.next()) {}

  Export make() {
    draw_rows();
    switch (random_.below(5U)) {
      case 0:
        add_carrier_columns();
        break;
      case 1:
        add_bank_columns();
        break;
      case 2:
        add_explorer_columns();
        break;
      case 3:
        add_sensor_columns();
        break;
      default:
        add_mail_columns();
    }
    add_common_columns();
    random_.shuffle(columns_);
    return write();
  }

 private:
  struct Row {
    std::uint64_t a;
    std::uint64_t b;
    std::uint64_t owner;
    std::uint64_t number;
  };
  using Cell = std::function<std::string(const Row&)>;
  using Spell = std::function<std::string(std::uint64_t)>;
  struct Column {
    std::string name;
    Cell cell;
    bool is_end = false;
  };

  std::uint64_t below(std::uint64_t limit) { return random_.next() % limit; }
  /// Small values are as likely as large ones, by their logarithms.
  std::uint64_t between(double least, double most) {
    return static_cast<std::uint64_t>(
        least * std::pow((most + 1) / least, static_cast<double>(below(1000)) / 1000));
  }
  std::uint64_t hash(std::uint64_t key, std::uint64_t use = 0) const {
    return umvc::mix_bits(umvc::mix_bits(key + salt_) + use);
  }
  template <class Item>
  Item pick(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }
  std::string word(std::uint64_t key) const {
    std::string text;
    for (std::uint64_t use = 0; use < 3; ++use)
      text += {"bdfgklmnprstvz"[hash(key, use) % 14], "aeiou"[hash(key, use + 3) % 5]};
    return text;
  }

  void draw_rows() {
    const std::uint64_t owners = between(1, 50);
    const std::uint64_t count = between(20, 5000);
    const std::uint64_t contacts = between(5, 300);
    starts_at_owner_ = random_.coin();
    for (std::uint64_t number = 0; number < count; ++number) {
      const std::uint64_t owner = below(owners);
      const std::uint64_t kind = below(20);
      std::uint64_t other =
          100 + (kind < 4 ? 0 : 1000 * (owner + 1)) + between(1, static_cast<double>(contacts));
      if (kind == 0 && owners > 1) other = (owner + 1 + below(owners - 1)) % owners;
      rows_.push_back(starts_at_owner_ || random_.coin() ? Row{owner, other, owner, number}
                                                         : Row{other, owner, owner, number});
    }
    if (below(3) == 0) std::ranges::stable_sort(rows_, {}, &Row::owner);
  }

  /// The names are for a table whose rows start at the owner, and for one that runs from and to.
  void add_ends(const Spell& spell, const std::string& owner_first, const std::string& from_to) {
    const std::vector<std::string> names =
        umvc::split(starts_at_owner_ ? owner_first : from_to, ',');
    columns_.push_back({names[0], [spell](const Row& row) { return spell(row.a); }, true});
    columns_.push_back({names[1], [spell](const Row& row) { return spell(row.b); }, true});
    if (starts_at_owner_) may_add("direction", [this](const Row&) { return pick({"IN", "OUT"}); });
  }
  void may_add(const std::string& name, const Cell& cell) {
    if (random_.coin()) columns_.push_back({name, cell});
  }
  /// Something that each party has one of, such as a town.
  void may_add_both(const std::string& first, const std::string& second, std::uint64_t choices,
                    const Spell& spell) {
    if (random_.coin()) return;
    const std::uint64_t use = 10 + columns_.size();
    columns_.push_back(
        {first, [=, this](const Row& row) { return spell(hash(row.a, use) % choices); }});
    columns_.push_back(
        {second, [=, this](const Row& row) { return spell(hash(row.b, use) % choices); }});
  }

  void add_carrier_columns() {
    const std::string start = pick({"+447700", "07700", "1202555", "98"});
    add_ends(
        [=, this](std::uint64_t party) {
          return start.size() > 5 ? fmt::format("{}{:05}", start, hash(party) % 100000)
                                  : fmt::format("{}{:08}", start, hash(party) % 100000000);
        },
        pick({"MSISDN,Other Party", "Target No,B Party No", "subscriber,number"}),
        pick({"caller,callee", "A_NUMBER,B_NUMBER", "callingPartyNumber,finalCalledPartyNumber"}));
    const bool has_dashes = random_.coin();
    const Cell cell = [=, this](const Row& row) {
      const std::uint64_t id = 20000 + hash(row.owner * 4 + between(1, 4), 1) % 40;
      return has_dashes ? fmt::format("234-15-83-{}", id) : std::to_string(id);
    };
    may_add("First Cell ID", cell);
    may_add("Last Cell ID", cell);
    may_add("IMEI", [this](const Row& row) {
      return fmt::format("35{:013}", hash(row.owner, 2) % 10000000000000);
    });
    may_add("duration", [this](const Row&) { return std::to_string(between(1, 3000)); });
    may_add("type", [this](const Row&) { return pick({"Voice", "SMS", "Data"}); });
    may_add_both("origin", "destination", between(3, 30),
                 [this](std::uint64_t town) { return word(town + 7); });
  }

  void add_bank_columns() {
    const std::uint64_t style = below(3);
    add_ends(
        [=, this](std::uint64_t party) {
          if (style == 0)
            return fmt::format("NL{:02}TEST{:010}", hash(party, 1) % 97, hash(party) % 10000000000);
          return style == 1 ? fmt::format("8{:08X}", hash(party) >> 32)
                            : std::to_string(10000000 + hash(party) % 90000000);
        },
        pick({"Account,Counterparty", "IBAN,Counterparty IBAN",
              "ACCOUNT_ID,COUNTER_PARTY_ACCOUNT_NUM"}),
        pick({"payer,payee", "From Account,To Account", "nameOrig,nameDest"}));
    const bool are_numbered = random_.coin();
    may_add_both("From Bank", "To Bank", between(2, 30), [=, this](std::uint64_t bank) {
      return are_numbered ? std::to_string(hash(bank, 3) % 9000) : word(bank) + "XX2A";
    });
    may_add("amount",
            [this](const Row&) { return fmt::format("{}.{:02}", between(1, 90000), below(100)); });
    may_add("cents", [this](const Row&) { return std::to_string(between(100, 900000)); });
    may_add("currency", [this](const Row&) { return pick({"EUR", "EUR", "EUR", "USD"}); });
    may_add("description", [this](const Row&) { return fmt::format("invoice {}", below(9000)); });
  }

  void add_explorer_columns() {
    const Spell wallet = [this](std::uint64_t party) {
      return fmt::format("0x{:016x}{:016x}{:08x}", hash(party), hash(party, 1),
                         hash(party, 2) >> 32);
    };
    add_ends(wallet, "address,counterparty",
             pick({"From,To", "from_address,to_address", "From,TxTo"}));
    may_add("Txhash", [this](const Row& row) {
      return fmt::format("0x{0:016x}{0:016x}{0:016x}{0:016x}", hash(row.number, 5));
    });
    may_add("Blockno", [](const Row& row) { return std::to_string(19000000 + row.number * 17); });
    may_add("ContractAddress",
            [=, this](const Row&) { return below(4) == 0 ? wallet(900000 + below(3)) : ""; });
    may_add("Value", [this](const Row&) { return fmt::format("0.{:04}", below(10000)); });
    may_add("gas", [this](const Row&) {
      return std::to_string(random_.coin() ? 21000 : between(21000, 300000));
    });
  }

  void add_sensor_columns() {
    const std::uint64_t style = below(3);
    add_ends(
        [=, this](std::uint64_t party) {
          const std::uint64_t bits = hash(party);
          if (style == 0)
            return fmt::format("10.{}.{}.{}", bits % 4, bits >> 8 & 255, bits >> 16 & 255);
          return style == 1 ? fmt::format("02:00:00:{:02x}:{:02x}:{:02x}", bits & 255,
                                          bits >> 8 & 255, bits >> 16 & 255)
                            : std::to_string(1000 + bits % 9000);
        },
        pick({"scanner,device", "user_a,user_b"}), pick({"src,dst", "id1,id2"}));
    may_add("rssi", [this](const Row&) { return "-" + std::to_string(40 + below(50)); });
    may_add("bytes", [this](const Row&) { return std::to_string(between(40, 90000)); });
    may_add("dst_port", [this](const Row&) { return pick({"443", "443", "80", "53"}); });
    may_add_both("site_a", "site_b", between(2, 12),
                 [](std::uint64_t site) { return fmt::format("R{}", site); });
  }

  void add_mail_columns() {
    add_ends(
        [this](std::uint64_t party) {
          return fmt::format("{}@{}.example", word(party),
                             party < 100 ? "firm" : word(hash(party) % 9));
        },
        "mailbox,correspondent", pick({"sender,recipient", "SenderAddress,RecipientAddress"}));
    may_add_both("FromIP", "ToIP", between(2, 9),
                 [](std::uint64_t server) { return fmt::format("192.0.2.{}", server); });
    may_add("MessageId", [this](const Row& row) {
      return fmt::format("<{:x}@mx.example>", hash(row.number, 6));
    });
    may_add("subject", [this](const Row&) { return word(below(60)) + " " + word(below(60)); });
    may_add("size", [this](const Row&) { return std::to_string(between(900, 900000)); });
  }

  void add_common_columns() {
    const bool is_epoch = below(3) == 0;
    may_add("time", [=](const Row& row) {
      return is_epoch ? std::to_string(1704067200 + row.number * 420)
                      : fmt::format("2024-01-{:02} {:02}:{:02}:00", 1 + row.number / 200,
                                    row.number / 10 % 20, row.number % 10 * 6);
    });
    const std::uint64_t first_id = pick<std::uint64_t>({1, 500000, 0});
    may_add("id", [=, this](const Row& row) {
      return std::to_string(first_id > 0 ? first_id + row.number : hash(row.number, 7) % 100000000);
    });
    may_add("count", [this](const Row&) { return std::to_string(between(1, 20) / 2 + 1); });
  }

  Export write() {
    Export table;
    std::vector<std::string> cells;
    std::vector<std::size_t> ends;
    const std::uint64_t naming = below(3);
    for (const Column& column : columns_) {
      if (column.is_end) ends.push_back(cells.size());
      cells.push_back(naming == 0 ? column.name : word(cells.size() + 5000000));
    }
    const std::string delimiter = pick({",", ";", "\t"});
    if (naming < 2) table.text = umvc::join(cells, delimiter) + "\n";
    // No reader samples more.
    for (const Row& row : std::span(rows_).first(std::min<std::size_t>(rows_.size(), 400))) {
      for (std::size_t column = 0; column < cells.size(); ++column)
        cells[column] = columns_[column].cell(row);
      table.text += umvc::join(cells, delimiter) + "\n";
    }
    return {table.text, ends[0], ends[1]};
  }

  umvc::Random random_;
  std::uint64_t salt_;
  bool starts_at_owner_ = false;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
};

}  // namespace test
