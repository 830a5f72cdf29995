#include "desktop/session/turbo_controls.h"

#include "desktop/session/remembering.h"

static Tuning present_tuning(const Session *session) {
    return turbo_tuning(player_machine(session->player));
}

static void tune(Session *session, Tuning tuning) {
    player_tune(session->player, tuning);
    remember_machine(session);
}

void turbo_change_speed(Session *session, bool faster) {
    static const uint32_t speeds[] = {1,   2,   3,   5,    7,    10,   12,           15,
                                      20,  25,  30,  40,   50,   70,   100,          150,
                                      200, 300, 500, 1000, 2000, 5000, FASTEST_SPEED};
    const Tuning old = present_tuning(session);
    Tuning tuning = old;
    for (size_t i = 0; i < COUNT(speeds); i++)
        if (faster ? speeds[i] > old.speed && tuning.speed == old.speed : speeds[i] < old.speed)
            tuning.speed = speeds[i];
    session_tell(session, "%u instruction%s a frame", tuning.speed, plural(tuning.speed));
    tune(session, tuning);
}

void turbo_flip_quirk(Session *session, Quirks bit) {
    const Tuning old = present_tuning(session);
    Retuning change = {0};
    retuning_set_quirk(&change, bit, !(old.quirks & bit));
    tune(session, tuning_changed(old, change));
}

void turbo_restore_tuning(Session *session) {
    tune(session, session->player->debugger.layout.variant->tuning);
}
