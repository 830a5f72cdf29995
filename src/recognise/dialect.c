#include "recognise/dialect.h"

enum { GLANCE_FRAMES = 300, FULL_FRAMES = 1200, FULL_PLAYS = 3, TURBO_WORK = 6000000 /* cycles */ };

static Verdict play(const Inquiry *inquiry, const Setup *setup, const Trial *trial) {
    Program copy = program_copy(inquiry->program);
    Verdict verdict = {0};
    Error ignored;
    if (!copy.image || !check_program(setup, &copy, trial, &verdict, &ignored))
        verdict.derailed = true;
    script_free(&verdict.keys);
    program_free(&copy);
    return verdict;
}

Verdict inquiry_play(const Inquiry *inquiry, Setup setup) {
    const bool glances = inquiry->effort == EFFORT_GLANCE;
    Trial trial = {.frames = glances ? GLANCE_FRAMES : FULL_FRAMES,
                   .plays = glances ? 1 : FULL_PLAYS};
    setup.variant = variant_or_default(setup.variant);
    if (variant_is_turbo(setup.variant)) {
        trial.most_work = TURBO_WORK;
        trial.plays = MIN(trial.plays, 2U);
    }
    return play(inquiry, &setup, &trial);
}

Verdict inquiry_play_again(const Inquiry *inquiry, uint32_t number) {
    return play(inquiry, &(Setup){0},
                &(Trial){.frames = FULL_FRAMES / 2, .plays = 1, .first_play = number});
}

enum {
    ROOM_OF_CHIP8 = CHIP8_ADDRESSES - 0x200,
    SOUNDING_SPEED = 60, /* instructions a frame: enough to get past a title in a short play */
    MORE_PLAYS = 6,
};

static const Finding *found_on_vip(const Inquiry *inquiry, FindingKind kind) {
    return findings_find(&inquiry->on_vip.findings, kind);
}

/* What a play ran into; or else what was only read, if the reading can be trusted. Bytes after a
 * call to machine code may be anything. */
static Sighting evidence_of(const Inquiry *inquiry, FindingKind kind, Seen seen) {
    const Survey *survey = &inquiry->survey;
    const Finding *finding = found_on_vip(inquiry, kind);
    if (finding)
        return (Sighting){1, finding->address, finding->instruction};
    const bool is_trusted =
        survey->seen[seen].count > survey_faults(survey) + survey->seen[SEEN_MACHINE_CALL].count;
    return is_trusted ? survey->seen[seen] : (Sighting){0};
}

static Identity because_of(Sighting sighting, ProgramKind kind, const char *variant,
                           const char *what) {
    Identity identity = identity_of(kind, variant, "It uses %04X at %04X, %s", sighting.opcode,
                                    sighting.address, what);
    identity.telltale = sighting;
    return identity;
}

static Identity xo_chip(Sighting sighting) {
    const bool may_be_eti = chip8_decode(sighting.opcode, DIALECT_ETI);
    Identity identity =
        because_of(sighting, KIND_XO_CHIP, NULL, "an instruction of XO-CHIP, which only Octo runs");
    if (may_be_eti)
        APPEND(identity.why, " (the ETI 660 has it too, but its programs are for 0600)");
    return identity;
}

static void follow_habits(Identity *identity, const Verdict *verdict) {
    const Tuning usual = identity->variant->tuning;
    Retuning wanted = {.speed = identity->retuning.speed};
    if (verdict->shifts != LEANS_NOWHERE)
        retuning_set_quirk(&wanted, QUIRK_SHIFT, verdict->shifts == LEANS_LATER);
    if (verdict->i != LEANS_NOWHERE)
        retuning_set_quirk(&wanted, QUIRK_I_STAYS, verdict->i == LEANS_LATER);
    identity->retuning = tuning_difference(usual, tuning_changed(usual, wanted));
}

static Verdict play_as(const Inquiry *inquiry, const Identity *identity, uint32_t speed) {
    Setup setup = {.retuning = {.speed = speed}};
    identity_apply(identity, &setup);
    return inquiry_play(inquiry, setup);
}

static bool goes_further(const Verdict *verdict, const Verdict *than) {
    return !verdict->derailed && than->derailed && verdict->reached >= than->reached;
}

static bool looks_like_octo(const Survey *survey) {
    return survey->seen[SEEN_OCTO_IDIOM].count > 0;
}

/* Octo's programs were written at any speed that their authors liked, and the calculator's at its
 * own. Where style misleads, the one that plays on wins. */
static Identity choose_turbo(const Inquiry *inquiry, Identity identity) {
    const bool is_octo =
        looks_like_octo(&inquiry->survey) || identity.variant == variant_known("octo");
    identity.variant = variant_known(is_octo ? "octo" : "super-chip");
    Verdict verdict = play_as(inquiry, &identity, SOUNDING_SPEED);
    if (verdict.derailed && !findings_find(&verdict.findings, FINDING_XO_CHIP)) {
        Identity other = identity;
        other.variant = variant_known(is_octo ? "super-chip" : "octo");
        const Verdict second = play_as(inquiry, &other, SOUNDING_SPEED);
        if (goes_further(&second, &verdict)) {
            identity = other;
            verdict = second;
        }
    }
    const Finding *xo = findings_find(&verdict.findings, FINDING_XO_CHIP);
    if (xo && !(verdict.shifts == LEANS_LATER || verdict.i == LEANS_LATER))
        return xo_chip((Sighting){1, xo->address, xo->instruction});
    if (identity.variant == variant_known("octo")) { /* whose authors could choose their quirks */
        identity.retuning.speed = turns_wanted_speed(&verdict.turns);
        follow_habits(&identity, &verdict);
    }
    return identity;
}

/* A menu may offer Super-CHIP as a choice, beside all that runs on the VIP. */
static bool can_do_without(const Inquiry *inquiry, Sighting super) {
    uint32_t failing = 0;
    uint32_t best = 0;
    if (inquiry->effort == EFFORT_GLANCE || !inquiry->on_vip.shows_something ||
        (super.opcode & 0xFFFE) != 0x00FE)
        return false;
    for (uint32_t number = 0; number < MORE_PLAYS; number++) {
        const Verdict verdict = inquiry_play_again(inquiry, number);
        uint32_t *most = verdict.derailed ? &failing : &best;
        *most = MAX(*most, verdict.reached);
        if (verdict.derailed && !verdict.pressed_keys)
            return false;
    }
    return failing && best > failing;
}

static bool recognise_elf(const Inquiry *inquiry, Identity *identity) {
    const Sighting *seen = inquiry->survey.seen;
    const Sighting none = {0};
    const Sighting fields = evidence_of(inquiry, FINDING_KINDS, SEEN_FIELD);
    const Sighting moews = evidence_of(inquiry, FINDING_KINDS, SEEN_MOEWS);
    const Sighting display = span_is(inquiry->ending, "sc8")
                                 ? none
                                 : evidence_of(inquiry, FINDING_KINDS, SEEN_HEX_DISPLAY);
    if (seen[SEEN_SUPER_CHIP].count || seen[SEEN_XO_CHIP].count || span_is(inquiry->ending, "xo8"))
        return false;
    if (fields.count)
        *identity = because_of(fields, KIND_CHIP8, "relocatable",
                               "with which Moews's relocatable interpreter leaves the first 4K");
    else if (moews.count)
        *identity = because_of(moews, KIND_CHIP8, "elf-4k-extended",
                               "one of the instructions that Moews added for the Elf");
    else if (display.count)
        *identity = because_of(display, KIND_CHIP8, "elf-4k", "which works the Elf's hex display");
    else
        return false;
    return !play_as(inquiry, identity, 0).derailed || fields.count;
}

static bool recognise_later_habits(const Inquiry *inquiry, Identity *identity) {
    const Verdict *on_vip = &inquiry->on_vip;
    static const struct {
        FindingKind kind;
        const char *what;
    } signs[] = {
        {FINDING_LATER_SHIFT, "to shift VX as later interpreters do, where the VIP shifts VY"},
        {FINDING_LATER_LOAD_STORE, "as if FX55 and FX65 left I alone, as later interpreters do"},
        {FINDING_LATER_FONT, "to draw from a font that only later interpreters keep there"},
        {FINDING_ZERO_HEIGHT_SPRITE, "to draw a 16x16 sprite, where the VIP draws nothing"},
    };
    for (size_t i = 0; i < COUNT(signs); i++) {
        const Finding *finding = found_on_vip(inquiry, signs[i].kind);
        if (!finding || finding->problem != PROBLEM_NEEDS_VARIANT)
            continue;
        *identity = because_of((Sighting){1, finding->address, finding->instruction}, KIND_CHIP8,
                               finding->value, signs[i].what);
        if (identity->variant->dialect & DIALECT_SUPER || span_is(inquiry->ending, "sc8"))
            *identity = choose_turbo(inquiry, *identity);
        else
            follow_habits(identity, &(Verdict){.shifts = on_vip->shifts});
        return !identity->variant || on_vip->derailed || !play_as(inquiry, identity, 0).derailed;
    }
    return false;
}

/* Programs for a 2K or 3K VIP may name its variables or its display by address. */
static bool recognise_ram(const Inquiry *inquiry, Identity *identity) {
    const Verdict *on_vip = &inquiry->on_vip;
    const size_t size = inquiry->program->size;
    const bool is_too_large = found_on_vip(inquiry, FINDING_TOO_LARGE);
    const bool goes_wrong = on_vip->derailed || !on_vip->shows_something;
    const Finding *spill = found_on_vip(inquiry, FINDING_WRITES_WORK_AREA);
    uint32_t larger = 8 * KILOBYTE;
    while (larger < size + KILOBYTE && larger < 32 * KILOBYTE)
        larger *= 2;
    if (is_too_large) {
        *identity =
            identity_of(KIND_CHIP8, "vip",
                        "It is plain CHIP-8, but its %zu bytes do not fit in a 4K VIP", size);
        identity->ram_size = larger;
        return true;
    }
    const uint32_t sizes[] = {2 * KILOBYTE, 3 * KILOBYTE, spill ? larger : 0};
    for (size_t i = 0; i < COUNT(sizes) && goes_wrong; i++) {
        if (size + 3 * PAGE_SIZE > sizes[i])
            continue;
        const Verdict verdict = inquiry_play(inquiry, (Setup){.ram_size = sizes[i]});
        if (verdict_outcome(&verdict) != OUTCOME_FAILS && verdict.shows_something) {
            *identity =
                identity_of(KIND_CHIP8, "vip", "It %s on a 4K VIP, and plays on one with %s",
                            on_vip->derailed ? "goes wrong" : "shows nothing",
                            describe_ram_size(sizes[i]).text);
            identity->ram_size = sizes[i];
            return true;
        }
    }
    return false;
}

static Identity stays_on_vip(const Inquiry *inquiry) {
    const Findings *findings = &inquiry->on_vip.findings;
    for (const Finding *each = findings->items; each < findings->items + findings->count; each++)
        if (finding_is_error(each->kind) || each->kind == FINDING_NEVER_RETURNS ||
            each->kind == FINDING_NEVER_STARTS)
            return identity_of(KIND_CHIP8, "vip",
                               "It is CHIP-8 for no other machine, though on the VIP %.190s",
                               each->cause);
    return identity_of(KIND_CHIP8, "vip", "It is plain CHIP-8, and plays on the real machine");
}

static void note_slowness(const Inquiry *inquiry, Identity *identity) {
    const Turns *turns = &inquiry->on_vip.turns;
    if (!found_on_vip(inquiry, FINDING_TOO_SLOW))
        return;
    identity->wanted_speed = turns_wanted_speed(turns);
    if (!identity->ram_size)
        FORMAT(identity->why,
               "It plays on the real machine, but %u times more slowly than its own timer asks",
               turns_slowness(turns));
}

static bool recognise_later_instructions(const Inquiry *inquiry, Identity *identity) {
    static const char what[] = "a Super-CHIP instruction that the VIP never had";
    const Survey *survey = &inquiry->survey;
    const Verdict *on_vip = &inquiry->on_vip;
    const Sighting xo = evidence_of(inquiry, FINDING_XO_CHIP, SEEN_XO_CHIP);
    Sighting super = evidence_of(inquiry, FINDING_SUPER_CHIP, SEEN_SUPER_CHIP);
    super = super.count ? super : evidence_of(inquiry, FINDING_KINDS, SEEN_HEX_DISPLAY);
    if (can_do_without(inquiry, super)) {
        *identity = identity_of(KIND_CHIP8, "vip",
                                "It plays on the real machine, though some keys lead to %04X at "
                                "%04X, which needs Super-CHIP",
                                super.opcode, super.address);
    } else if (xo.count && (super.count || on_vip->derailed || looks_like_octo(survey))) {
        *identity = xo_chip(xo);
    } else if (super.count && inquiry->program->size > ROOM_OF_CHIP8) {
        *identity = identity_of(KIND_XO_CHIP, NULL,
                                "It uses Super-CHIP's instructions and has %zu bytes, for which "
                                "only XO-CHIP in Octo has room",
                                inquiry->program->size);
    } else if (super.count) {
        *identity = choose_turbo(inquiry, because_of(super, KIND_CHIP8, NULL, what));
    } else if (on_vip->derailed && survey->seen[SEEN_SUPER_CHIP].count) {
        *identity = choose_turbo(inquiry,
                                 because_of(survey->seen[SEEN_SUPER_CHIP], KIND_CHIP8, NULL, what));
        const Verdict verdict = identity->variant ? play_as(inquiry, identity, 0) : *on_vip;
        return goes_further(&verdict, on_vip);
    } else {
        return false;
    }
    return true;
}

Identity recognise_dialect(const Inquiry *inquiry) {
    Identity identity;
    if (recognise_elf(inquiry, &identity) || recognise_later_instructions(inquiry, &identity) ||
        (inquiry->program->size <= ROOM_OF_CHIP8 && recognise_later_habits(inquiry, &identity)))
        return identity;
    if (!recognise_ram(inquiry, &identity))
        identity = stays_on_vip(inquiry);
    note_slowness(inquiry, &identity);
    return identity;
}
