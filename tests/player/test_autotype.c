/* Keying a program in, and getting it out again. */
#include "support.h"

#include "load/extract.h"
#include "player/player.h"

static void key_in_and_extract(const char *variant_name) {
    static const uint8_t bytes[] = {0x6A, 0xBC, 0x00, 0xFF, 0x12, 0x04};
    Notes notes = {0};
    Error error;
    Player *player =
        player_open(&(OpenRequest){.config.variant = variant(variant_name)}, &notes, &error);
    assert_non_null(player);
    Image *typed = image_new();
    Image *found = image_new();
    assert_non_null(typed);
    assert_non_null(found);
    assert_true(extract_program(player_machine(player), found, &error));
    assert_int_equal(found->count, 0);

    for (uint32_t i = 0; i < sizeof bytes; i++)
        image_put(typed, 0x200 + i + (i < 4 ? 0 : 0x10), bytes[i]);
    assert_true(player_key_in(player, &(Program){.image = typed, .placed = true}, &error));
    for (int frame = 0; frame < 4000; frame++)
        player_tick(player, NO_SOUND_DEVICE, NULL);
    assert_true(extract_program(player_machine(player), found, &error));
    assert_int_equal(found->start, 0x200);
    assert_int_equal(found->end, 0x216);
    assert_memory_equal(found->bytes + 0x200, typed->bytes + 0x200, 0x16);
    free(typed);
    free(found);
    player_close(player);
}

TEST(through_the_vips_monitor) {
    key_in_and_extract("vip");
}

TEST(on_the_elfs_switches) {
    key_in_and_extract("elf-4k");
}

RUN_TESTS(T(through_the_vips_monitor), T(on_the_elfs_switches))
