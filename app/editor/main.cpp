#include "ui/platform/window.h"
#include "ui/widgets/text.h"

int main() {
    weft::ui::Window window({});
    weft::ui::apply_theme();
    while (!window.take_close_request()) {
        if (!window.wait(1)) continue;
        window.begin_frame();
        weft::ui::label("Weft");
        window.end_frame();
    }
}
