#include "chip8/tuning.h"

/* The CHIP-8 community's database gives the names of all but the last quirk. */
const NamedBit quirk_table[QUIRK_COUNT] = {
    {QUIRK_SHIFT, "shift", "8XY6 and 8XYE shift VX, and ignore VY", 0},
    {QUIRK_I_BY_X, "memoryIncrementByX", "FX55 and FX65 add X to I, not X + 1", QUIRK_I_STAYS},
    {QUIRK_I_STAYS, "memoryLeaveIUnchanged", "FX55 and FX65 leave I alone", QUIRK_I_BY_X},
    {QUIRK_WRAP, "wrap", "Sprites wrap around the edges", 0},
    {QUIRK_JUMP, "jump", "BXNN adds VX, not V0", 0},
    {QUIRK_VBLANK, "vblank", "DXYN waits for the next frame", 0},
    {QUIRK_LOGIC, "logic", "8XY1, 8XY2 and 8XY3 clear VF", 0},
    {QUIRK_HP48, "hp48", "Scrolls and collisions work as on the HP48", 0},
};

const BitNames quirk_names = {"quirk", quirk_table, QUIRK_COUNT};

Tuning tuning_changed(Tuning tuning, TuningChanges changes) {
    return (Tuning){changes.speed ? changes.speed : tuning.speed,
                    bit_changes_apply(changes.quirks, tuning.quirks)};
}

TuningChanges tuning_difference(Tuning from, Tuning to) {
    return (TuningChanges){to.speed == from.speed ? 0 : to.speed,
                           bit_changes_between(from.quirks, to.quirks)};
}

TuningChanges tuning_changes_merge(TuningChanges first, TuningChanges second) {
    return (TuningChanges){second.speed ? second.speed : first.speed,
                           bit_changes_merge(first.quirks, second.quirks)};
}
