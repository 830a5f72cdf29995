/* Tests the Octo compiler with pairs of source and its bytes or error. */
#include "support.h"

/* Returns the source's bytes in hex, or its first error. */
static Error outcome_of(const char *source) {
    Program program;
    Notes notes = {0};
    Error outcome;
    if (program_read((const uint8_t *)source, strlen(source), &(ReadOptions){.form = FORM_OCTO},
                     &program, &notes, &outcome)) {
        outcome.message[0] = '\0';
        assert_int_equal(program.image->start, 0x200);
        for (uint32_t address = 0x200; address < program.image->end; address++)
            APPEND(outcome.message, "%02X", program.image->bytes[address]);
    }
    program_free(&program);
    notes_free(&notes);
    return outcome;
}

TEST(sources_and_their_bytes) {
    static const char *const pairs[][2] = {
        {": main clear return ; bcd v1 save v2 load v3 sprite v4 v5 6",
         "00E000EE00EEF133F255F365D456"},
        {": main jump main jump0 0x345 native 0x123 :call 0x456 :call { 0x1234 }",
         "1200B345012324562234"},
        {": main delay := v1 buzzer := V2 i := 0x345 i := hex vA i += va", "F115F218A345FA29FA1E"},
        {": main v1 := v2 v1 := -1 v1 := random 15 v1 := delay v1 := key v1 += 2 v1 -= 2",
         "812061FFC10FF107F10A710271FE"},
        {": main v1 |= v2 v1 &= v2 v1 ^= v2 v1 += v2 v1 -= v2 v1 >>= v2 v1 =- v2 v1 <<= v2",
         "8121812281238124812581268127812E"},
        {": main hires lores scroll-down 3 scroll-left scroll-right i := bighex v1 exit saveflags "
         "v2 loadflags v3",
         "00FF00FE00C300FC00FBF13000FDF275F385"},
        {": main save v1 - v3 load v3 - v1 i := long 0x1234 plane 3 audio pitch := v1 scroll-up 2",
         "51325313F0001234F301F002F13A00D2"},
        {": main if v1 == 2 then if v1 != 2 then if v1 == v2 then if v1 != v2 then if v1 key then "
         "if v1 -key then",
         "4102310291205120E1A1E19E"},
        {": main if v1 > v2 then if v1 < 5 then", "8F208F154F006F058F174F00"},
        {": main if v1 >= v2 then if v1 <= 5 then", "8F208F173F006F058F153F00"},
        {": main if v1 == 2 begin clear else if v1 key begin ; end end",
         "3102120800E0120EE19E120E00EE"},
        {": main loop while v1 != 2 loop while v2 key again while v3 < 1 again",
         "41021214E29E120A12046F018F373F0012141200"},
        {": data 1 -2 0x03 0b100 : main data later : later", "120601FE03042202220A"},
        {": main 1 0 0", "010000"},
        {":org 0x204 : main 7 :org { HERE + 1 } 8", "12040000070008"},
        {": main :unpack 0xA x :unpack long x :pointer x :pointer { 0x12345 } : x",
         "60A2610C6002610C020C2345"},
        {":alias unpack-hi v4 :alias unpack-lo v5 : main :unpack 1 0x234", "64126534"},
        {": main :next t v0 := 1 i := t", "6001A201"},
        {":const a 3 :const b a :alias r v2 :alias s r :alias t { 1 + 2 } : main s := b t := "
         "OCTO_KEY_V",
         "6203630F"},
        {": main :byte { 2 * 3 + 4 } :byte { ( 2 * 3 ) + 4 } :byte { - 2 + 5 } :byte { 300 } :byte "
         "{ 5.5 * 2 }",
         "0E0AF92C0B"},
        {": main :byte { -8 >> 1 } :byte { 1 << 33 } :byte { -7 % 3 } :byte { 2 pow 3 } :byte { 3 "
         "min 2 } :byte { 3 max 2 }",
         "FC02FF080203"},
        {": main :byte { ~ 1 } :byte { ! 0 } :byte { sqrt 81 } :byte { ceil E } :byte { floor PI } "
         ":byte { 9 * cos 0 } :byte { sign -3 }",
         "FE0109030309FF"},
        {": main 7 :byte { 1 + @ main } :byte { HERE } :byte { 1 + strlen \"é b\" } :byte { v3 } "
         ":byte { 2 <= 2 } :byte { 1 / 0 }",
         "07080204030100"},
        {": main :calc x { 1.9 } v0 := x :calc x { x * 2 } v0 := x", "60016003"},
        {":org 0 : t 5 :org 0x200 : main :byte { @ t }", "05"},
        {":macro m { CALLS } :macro n A { m A CALLS } : main m n 7 n 8", "00010700020801"},
        {":macro make N { :macro N { :byte { 5 } } } make five : main five five", "0505"},
        {":stringmode s \"ab\" { :byte CHAR :byte INDEX :byte VALUE } :stringmode s \"\\n\" { 0 } "
         ": main s \"b\\na\"",
         "62000100610200"},
        {": main \"a b\" # a remark\n: \"a b\" 1#2\n:assert { 1 } :breakpoint b :monitor main 2 "
         ":proto p",
         "220201"},
        {": main i := exit : exit : Exit", "A202"},
    };
    for (size_t i = 0; i < COUNT(pairs); i++)
        assert_string_equal(outcome_of(pairs[i][0]).message, pairs[i][1]);
}

TEST(sources_and_their_errors) {
    static const char *const pairs[][2] = {
        {"clear", "the program has no start"},
        {": main\n\tdrwa", "line 2, column 2: \"drwa\" is not defined"},
        {": main\n:cnost a 5", "line 2, column 1: \":cnost\" is an unknown directive"},
        {": main x :const x 3", "\"x\" is used before it is defined"},
        {": main v0 := x : x", "column 14: \"x\" has no value yet"},
        {"main: clear", "a label's colon comes first"},
        {": main v0:=1", "put spaces"},
        {": main :byte { 1+2 }", "put spaces"},
        {": main // hello", "a comment starts with #"},
        {": main clear ; hello", "a comment starts with #"},
        {": main v0 := $FF", "write hex as 0xFF"},
        {": main x := 1 :alias x v1", "\"x\" is used before it is defined"},
        {": main 256", "this is 256, and must be from -128 to 255"},
        {": main sprite v0 v1 16", "must be from 0 to 15"},
        {": main jump far :org 0x1000 : far",
         "column 13: this is 0x1000, and must be from 0 to 0xFFF"},
        {": main\n: main", "line 2, column 3: \"main\" is defined on line 1 too"},
        {":const a 1 :calc a { 2 } : main", "is defined on line 1 too"},
        {": main : loop", "\"loop\" is a reserved word in Octo"},
        {":alias x v1 : x : main", "is the name of a variable"},
        {": main v0 = 1", "column 11: expected one of := +="},
        {": main v0 |= 1", "expected a variable"},
        {": main if v0 = 1 then ;", "expected one of == !="},
        {": main if v0 == 1 ;", "expected \"then\" or \"begin\""},
        {": main v0 :=", "but found the end of the file"},
        {": main loop", "this \"loop\" has no \"again\""},
        {": main if v0 key begin", "has no \"end\""},
        {": main else", "has no \"begin\" before it"},
        {": main while v0 key", "has no \"loop\" before it"},
        {": main 1 :org 0x200 2", "would overwrite earlier bytes"},
        {": main :org 0xFFFF 1 2", "runs past 0xFFFF"},
        {": main :assert \"no room\" { 1 > 2 }", "the assertion fails: no room"},
        {": main :byte { 1 2 }", "expected an operator or \"}\""},
        {": main :monitor main \"%q\"", "needs b, i, x or c"},
        {": main \"open", "no closing quote"},
        {":macro m { 1", "has no \"}\""},
        {":macro m A {\n v0 := A\n v1 := b }\n: main m 1",
         "line 3, column 8: \"b\" has no value yet; check its spelling, or define it above this "
         "line (in the macro that line 4 uses)"},
        {":stringmode s \"a\" { } : main s \"ab\"",
         "character 2 of this string is not in the alphabet"},
        {":macro m { m }\n: main m",
         "line 2, column 8: macros have grown to more than 2000000 tokens"},
        {":macro m { m m }\n: main m", "macros have grown"},
        {":stringmode s \"a\" { s aa }\n: main s a", "macros have grown"},
        {": main\nv0 := 300\nnowhere\nv1 = 2",
         "line 2, column 7: this is 300, and must be from -128 to 255 (and 2 more errors)"},
    };
    for (size_t i = 0; i < COUNT(pairs); i++) {
        const Error error = outcome_of(pairs[i][0]);
        assert_contains(error.message, pairs[i][1]);
    }
}

TEST(an_expression_may_be_a_thousand_operators_deep) {
    for (int depth = 1000; depth <= 1001; depth++) {
        Buffer source = {0};
        buffer_printf(&source, ": main :byte { 0");
        for (int i = 0; i < depth; i++)
            buffer_printf(&source, " + 1");
        buffer_printf(&source, " }");
        const Error error = outcome_of(buffer_text(&source));
        assert_contains(error.message, depth == 1000 ? "E8" : "more than 1000 operators");
        buffer_free(&source);
    }
}

RUN_TESTS(T(sources_and_their_bytes), T(sources_and_their_errors),
          T(an_expression_may_be_a_thousand_operators_deep))
