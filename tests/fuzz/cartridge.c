/* Reads the input as a GIF, and as the JSON inside one, which a mutated GIF would seldom reach. */
#include "formats/program.h"
#include "fuzz.h"

static void read_cartridge(const uint8_t *data, size_t size) {
    Program program;
    Notes notes = {0};
    Error error;
    program_read(data, size, &(ReadOptions){.form = FORM_CARTRIDGE}, &program, &notes, &error);
    program_free(&program);
    notes_free(&notes);
}

/* Writes 8-bit codes, and clears the table before each pair so that the codes grow no wider. */
static void append_payload_byte(uint8_t byte, Buffer *gif) {
    buffer_append(gif, (uint8_t[]){3, 0x80, byte >> 4, byte & 15}, 4);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Buffer gif = {0};
    read_cartridge(data, size);
    buffer_append(&gif, "GIF89a\xFF\0\xFF\0\x83\0\0", 13);
    for (uint8_t n = 0; n < 16; n++)
        buffer_append(&gif, (uint8_t[]){n >> 3, n >> 1 & 3, n & 1}, 3);
    buffer_append(&gif, ",\0\0\0\0\xFF\0\xFF\0\0\7", 11);
    for (int shift = 24; shift >= 0; shift -= 8)
        append_payload_byte((uint8_t)(size >> shift), &gif);
    for (size_t i = 0; i < size; i++)
        append_payload_byte(data[i], &gif);
    read_cartridge(gif.data, gif.size);
    buffer_free(&gif);
    return 0;
}
