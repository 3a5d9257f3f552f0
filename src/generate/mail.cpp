#include "umvc/generate/mail.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <ctime>

#include "base/random.hpp"
#include "base/text.hpp"
#include "umvc/error.hpp"

namespace umvc {
namespace {

constexpr std::size_t outsiders_for_each_owner = 12;

struct Person {
  std::string name;
  std::string address;
};

/// Different people, with random names.
std::vector<Person> make_people(std::size_t staff, std::size_t outsiders, Random& random) {
  constexpr std::array first_names{"Ada", "Ben", "Cleo", "Dev",  "Eva", "Finn", "Gus",  "Hana",
                                   "Ivo", "Jo",  "Kim",  "Lars", "Mia", "Nils", "Omar", "Pia"};
  constexpr std::array openings{"Ash",  "Birch", "Cold",  "Dun",   "Elm",  "Fair",  "Green",
                                "Hart", "Iron",  "Kings", "Long",  "Mill", "North", "Oak",
                                "Red",  "Stone", "Thorn", "Under", "West", "Yar"};
  constexpr std::array middles{"", "en", "er", "ing"};
  constexpr std::array endings{"by",  "croft", "dale", "field", "ford",
                               "ham", "ley",   "ton",  "well",  "wood"};
  std::vector<Person> people;
  for (const char* first : first_names) {
    for (const char* opening : openings) {
      for (const char* middle : middles) {
        for (const char* ending : endings)
          people.push_back({fmt::format("{} {}{}{}", first, opening, middle, ending), ""});
      }
    }
  }
  random.shuffle(people);
  people.resize(staff + outsiders);
  for (std::size_t at = 0; at < people.size(); ++at) {
    people[at].address = join(split(ascii_lower(people[at].name), ' '), ".") +
                         (at < staff ? "@firm.example" : "@client.example");
  }
  return people;
}

std::string mailbox_text(const Person& person) {
  return person.name.empty() ? person.address : person.name + " <" + person.address + ">";
}

/// One of three other spellings of the person's address.
Person respelled(const Person& person, std::size_t kind) {
  const std::vector<std::string> words = split(ascii_lower(person.name), ' ');
  const std::array spellings{fmt::format("{}{}@firm.example", words[0][0], words[1]),
                             fmt::format("{}.{}+shop@firm.example", words[0], words[1]),
                             fmt::format("{}_{}@mail.firm.example", words[0], words[1])};
  return {"", spellings[kind % spellings.size()]};
}

/// What a mail server and a list add to the copy in the mailbox of `address`.
std::string delivery_fields(const std::vector<Person>& message, const std::string& address) {
  if (message[0].address == address) return "X-Gmail-Labels: Sent\n";
  std::string fields = "Delivered-To: " + address + "\n";
  if (message[0].address.starts_with("news@")) fields += "Precedence: bulk\n";
  if (contains(message[1].address, "@lists."))
    fields += "List-Post: <mailto:" + message[1].address + ">\n";
  return fields;
}

/// `strftime` would follow the locale.
std::string header_of(const Person& from, const std::vector<Person>& to, std::time_t time,
                      std::size_t number) {
  constexpr std::array days{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
  constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                              "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  std::tm date{};
  gmtime_r(&time, &date);
  const char* const day = days.at(static_cast<std::size_t>(date.tm_wday));
  const char* const month = months.at(static_cast<std::size_t>(date.tm_mon));
  const std::string clock = fmt::format("{:02}:{:02}:00", date.tm_hour, date.tm_min);
  std::string text = fmt::format("From {} {} {} {:2} {} {}\nFrom: {}\n", from.address, day, month,
                                 date.tm_mday, clock, date.tm_year + 1900, mailbox_text(from));
  constexpr std::array openings{"To: ", "\nCc: ", ",\n "};
  for (std::size_t at = 0; at < to.size(); ++at)
    text += openings[std::min(at, openings.size() - 1)] + mailbox_text(to[at]);
  return text + fmt::format("\nDate: {}, {} {} {} {} +0000\nSubject: Note {}\n", day, date.tm_mday,
                            month, date.tm_year + 1900, clock, number);
}

class Firm {
 public:
  Firm(const MailOptions& options, Random& random)
      : random_(random),
        owners_(options.core_size),
        senders_(owners_ - options.inbox_only),
        staff_(4 * owners_ + 10),
        people_(make_people(staff_, outsiders_for_each_owner * owners_, random)) {
    seconds_.push_back({people_[0].name, people_[0].address.substr(0, 1) +
                                             ascii_lower(split(people_[0].name, ' ')[1]) +
                                             "@home.example"});
    for (std::size_t pair = 0; pair < options.namesakes; ++pair) {
      const Person& first = people_[owners_ - 2 - 2 * pair];
      people_[owners_ - 1 - 2 * pair] = {first.name,
                                         split(first.address, '@')[0] + "@branch.example"};
    }
    for (std::size_t index = 1; index <= options.second_addresses; ++index)
      seconds_.push_back(respelled(people_[index], index - 1));
  }

  const Person& owner(std::size_t index) const { return people_[index]; }
  /// Those of the first few owners.
  const std::vector<Person>& seconds() const { return seconds_; }
  const Person& draw_address(std::size_t index) {
    return index < seconds_.size() && random_.below(4U) == 0 ? seconds_[index] : owner(index);
  }

  /// A message in one owner's mailbox: the sender, and then the recipients.
  std::vector<Person> draw_message(std::size_t index, const Person& own) {
    const unsigned kind = random_.below(100U);
    if (kind < 8)
      return {{"Weekly News", fmt::format("news@paper{}.example", random_.below(2U))}, own};
    if (kind < 18)
      return {
          colleague(),
          {"All Staff", random_.coin() ? "all@lists.firm.example" : "social@lists.firm.example"}};
    std::vector<Person> message{own, random_.coin()
                                         ? colleague()
                                         : people_[staff_ + outsiders_for_each_owner * index +
                                                   random_.below(outsiders_for_each_owner)]};
    for (unsigned copies = kind < 35 ? 3 + random_.below(5U) : random_.below(2U); copies > 0;
         --copies) {
      const Person& copied = colleague();
      if (std::ranges::count(message, copied.name, &Person::name) == 0) message.push_back(copied);
    }
    if (kind < 60 || index >= senders_) std::swap(message[0], message[1]);
    return message;
  }

 private:
  /// Now and then, it is another owner.
  const Person& colleague() {
    return people_[random_.below(10U) == 0 ? random_.below(owners_)
                                           : owners_ + random_.below(staff_ - owners_)];
  }

  Random& random_;
  std::size_t owners_;
  std::size_t senders_;
  std::size_t staff_;
  std::vector<Person> people_;  // the owners, their colleagues, and the outsiders
  std::vector<Person> seconds_;
};

}  // namespace

GeneratedMail generate_mail(const MailOptions& options) {
  if (options.core_size == 0 || options.core_size > 500)
    throw UsageError("the number of owners must be from 1 to 500");
  if (std::uint64_t{options.second_addresses} + 2ULL * options.namesakes +
              (options.second_addresses > 0 ? 1 : 0) >
          options.core_size ||
      options.inbox_only > options.core_size)
    throw UsageError(
        "there are too few owners for so many second addresses, namesakes or inboxes\nraise "
        "`core_size`");
  Random random(options.seed);
  Firm firm(options, random);
  GeneratedMail mail{"", {}, firm.owner(0).address, firm.seconds()[0].address};
  for (std::size_t index = 0; index < firm.seconds().size(); ++index)
    mail.aliases[firm.seconds()[index].address] = firm.owner(index).address;
  for (std::size_t index = 0; index < options.core_size; ++index)
    mail.owners.push_back(firm.owner(index).address);
  std::ranges::sort(mail.owners);
  const std::size_t count =
      options.messages > 0 ? options.messages : std::size_t{60} * options.core_size;
  constexpr std::size_t start_of_2024 = 1704067200;
  constexpr std::size_t year = std::size_t{365} * 86400;
  for (std::size_t number = 0; number < count; ++number) {
    const bool is_between_namesakes = number < 2 * std::size_t{options.namesakes};
    const std::size_t index =
        is_between_namesakes ? options.core_size - 1 - number : random.below(options.core_size);
    const Person& own = is_between_namesakes ? firm.owner(index) : firm.draw_address(index);
    const std::vector<Person> message =
        is_between_namesakes ? std::vector{firm.owner(options.core_size - 1 - (number ^ 1)), own}
                             : firm.draw_message(index, own);
    mail.mbox +=
        header_of(message[0], {message.begin() + 1, message.end()},
                  static_cast<std::time_t>(start_of_2024 + number * year / count), number + 1) +
        (options.delivery_headers ? delivery_fields(message, own.address) : "") + "\nHello.\n\n";
  }
  return mail;
}

}  // namespace umvc
