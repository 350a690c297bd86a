/* Prints the first pixel as the build baked it, and as the library renders it. */
#include <stdio.h>
#include <weft.h>

#include "tile_paint.h"

int main(int argc, char** argv) {
    unsigned char pixels[8 * 4 * 4];
    weft_project* project = weft_load_file(argc > 1 ? argv[1] : "");
    if (!project || weft_set_number(project, "shade", 0.8) != WEFT_OK ||
        weft_render(project, "paint", 8, 4, WEFT_RGBA8, pixels, sizeof pixels) != WEFT_OK) {
        fprintf(stderr, "%s\n", weft_error());
        return 1;
    }
    printf("baked %d %d, rendered %d %d\n", tile_paint_pixels[0], tile_paint_pixels[1], pixels[0],
           pixels[1]);
    weft_free(project);
    return 0;
}
