/* Sections that a program runs without. */
SECTIONS {
  /DISCARD/ : { *(.comment) *(.note.*) *(.eh_frame) *(.eh_frame_hdr) }
} INSERT AFTER .text;
