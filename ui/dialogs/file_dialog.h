#pragma once

#include <functional>
#include <optional>

#include "ui/session/folder_listing.h"

namespace weft::ui {

enum class FilePurpose { open, save, folder };

struct FileRequest {
    std::string title;
    FilePurpose purpose = FilePurpose::open;
    std::filesystem::path folder;  ///< Where to start.
    std::string name;              ///< To suggest.
    /// Such as ".json". Saving adds the first to a name that has none of them.
    std::vector<std::string> endings;
    std::function<void(const std::filesystem::path&)> chosen;
};

class FileDialog {
public:
    /// `places` are the folders to offer at the side. The first is the user's home.
    FileDialog(FileRequest request, std::vector<std::filesystem::path> places);

    /// Draws it for one frame. Returns false once it has closed.
    bool draw();
    /// After it has closed: tells the asker, unless the user cancelled.
    void deliver() const;

private:
    void go_to(const std::filesystem::path& folder);
    void draw_path();
    void draw_places(float height);
    void draw_entries(float height);
    void follow_arrow_keys();
    void draw_entry(const FolderEntry& entry);
    void create_folder();
    void accept();

    FileRequest request_;
    std::vector<std::filesystem::path> places_;
    std::filesystem::path folder_;
    std::vector<FolderEntry> entries_;
    std::optional<std::filesystem::path> next_folder_;  ///< Entered once the list is drawn.
    std::string name_;
    /// A text box that has the keyboard ignores a new text, so each such change takes a new box.
    int name_box_ = 0;
    std::string problem_;
    std::filesystem::path replacing_;  ///< The existing file that the user has been warned of.
    bool show_all_ = false;
    bool wants_focus_ = true;
    std::optional<std::filesystem::path> choice_;
};

}  // namespace weft::ui
