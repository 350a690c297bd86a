// Choosing what to export, and where.
#pragma once

#include "ui/dialogs/dialogs.h"
#include "ui/document/document.h"
#include "ui/render/render_state.h"
#include "ui/session/export_job.h"

namespace weft::ui {

/// It keeps its choices from one export to the next.
class ExportDialog {
public:
    ExportDialog(const Document& document, Dialogs& dialogs)
        : document_(document), dialogs_(dialogs) {}

    void open(const std::string& project_name);
    bool is_open() const { return open_; }

    /// Returns the request in the frame in which the user confirms it.
    std::optional<ExportRequest> draw(const RenderState& render);

private:
    void draw_destination(bool takes_keyboard);
    void draw_format();
    void draw_size();
    void draw_outputs();
    /// Says what will be written, or what stands in the way. Returns whether nothing does.
    bool draw_summary(const RenderState& render) const;

    const Document& document_;
    Dialogs& dialogs_;
    bool open_ = false;
    std::uint64_t generation_ = 0;
    std::filesystem::path file_;  ///< The document's, when the destination was suggested.
    std::string folder_;
    ExportRequest request_;
};

}  // namespace weft::ui
