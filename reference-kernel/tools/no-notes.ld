/* Adds to the linker's own script. Some assemblers attach notes, which it would load 128 MB away from the code. */

SECTIONS
{
    /DISCARD/ : { *(.note.*) }
}
INSERT AFTER .text;
