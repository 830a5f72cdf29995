/* Titles from file names, and case folding for searches. */
#include "support.h"

#include "base/encoding.h"
#include "recognise/title.h"

TEST(a_file_name_gives_a_title_and_a_credit) {
    static const char *const cases[][3] = {
        {"Moles [A. Digger, 1990].ch8", "Moles", "A. Digger, 1990"},
        {"Moles (alt) [A. Digger].ch8", "Moles (alt)", "A. Digger"},
        {"Moles (by A. Digger)(199x).c8", "Moles", "A. Digger, 199x"},
        {"Moles (unknown author)(19xx).ch8", "Moles", ""},
        {"MOLE_HUNT", "Mole Hunt", ""},
        {"UFO.ch8", "UFO", ""},
        {"moles v1.2 beta", "Moles v1.2 beta", ""},
        {"Кроты.ch8", "Кроты", ""},
        {"[1990].ch8", "[1990].ch8", "1990"},
        {"Moles (", "Moles", ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const Title title = title_of(cases[i][0], NULL);
        assert_string_equal(title.name, cases[i][1]);
        assert_string_equal(title.credit, cases[i][2]);
    }
}

TEST(the_database_overrides_the_file_name) {
    const Title title = title_of(
        "m [Nobody].ch8", &(Record){.title = "Moles", .authors = "Digger", .release = "1978"});
    assert_string_equal(title.name, "Moles");
    assert_string_equal(title.credit, "Digger, 1978");
}

TEST(case_is_folded_in_three_alphabets) {
    Buffer folded = {0};
    text_fold(span_of("PÔNG Ёж ТЕТРИС ΦΙΔΙ 方块"), &folded);
    assert_string_equal(buffer_text(&folded), "pông ёж тетрис φιδι 方块");
    buffer_free(&folded);
}

RUN_TESTS(T(a_file_name_gives_a_title_and_a_credit), T(the_database_overrides_the_file_name),
          T(case_is_folded_in_three_alphabets))
