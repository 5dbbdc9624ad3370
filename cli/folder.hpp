// The folder that `plan` writes. A hidden record in it holds a digest of each file that was
// written, and so tells ours from the user's.
#pragma once

#include <filesystem>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace turnmill::cli {

class Folder {
 public:
  struct File {
    std::string name;
    std::string bytes;
  };
  /// Writing would cost the user something: an edited file, an input, or another part's plan.
  struct Occupied : std::runtime_error {
    using std::runtime_error::runtime_error;
  };
  enum class Edits { refuse, set_aside };

  /// What a plan is made from. Where the job could not be read, only `input` is known.
  struct Origin {
    std::filesystem::path input;  ///< As on the command line: a job file or a STEP file.
    std::string name;             ///< The part's.
    std::filesystem::path model;
    int solid = 0;                               ///< Of an assembly.
    std::vector<std::filesystem::path> sources;  ///< The other files that the job reads.
  };

  Folder(std::filesystem::path path, const Origin& origin);

  /// Writes all of `files`, or none. They appear in their order, after all that an earlier plan
  /// wrote has gone, so the folder never holds files of two plans. Returns what the user should be
  /// told. Throws Occupied or shop::InputError.
  std::vector<std::string> replace(const std::vector<File>& files, Edits edits);

  /// After a failure: renames all that an earlier plan of this part wrote, so that no control lists
  /// it. Returns what the user should be told.
  std::vector<std::string> withdraw();

 private:
  struct Entry {
    std::string digest;
    std::string input;
    std::string part;   ///< Empty, like `input`, for a file that was set aside.
    std::string model;  ///< Empty in a record of version 1.
  };

  /// The files that must give way to a new plan.
  struct Clearing {
    std::vector<std::string> removed;
    std::vector<std::string> kept;  ///< Under another name.
  };

  void read_record();
  std::string record_text() const;
  bool exists(const std::string& name) const;
  bool edited(const std::string& name) const;
  bool is_input(const std::string& name) const;
  /// Whether the plan is made from this file, which an earlier plan wrote here. It is written anew
  /// with the programs, and the user's version is kept beside it.
  bool is_own_job(const std::string& name) const;
  bool is_of_this_part(const Entry& entry) const;
  /// Whether the file is of another model that only has this part's name.
  bool is_of_namesake(const std::string& name) const;
  std::vector<std::string> earlier_files() const;
  std::vector<std::string> other_parts_files() const;
  Clearing clearing_for(const std::vector<File>& files, Edits edits) const;
  std::string set_aside(const std::string& name);
  void note_what_was_set_aside() const;

  std::filesystem::path path_;
  std::vector<std::filesystem::path> inputs_;
  Entry own_;  ///< With no digest.
  std::map<std::string, Entry> record_;
};

}  // namespace turnmill::cli
