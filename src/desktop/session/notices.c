#include "desktop/session/notices.h"

static const Offer see_on_vip = {"See it on the VIP",
                                 {DO_CHANGE_VARIANT, .argument = VARIANT_DEFAULT}};

static Notice say(Offer offer, const char *opening, const Detection *detection) {
    Notice notice = {.offer = offer};
    FORMAT(notice.text, "%s%s%s.", opening, *opening ? " " : "", detection->why);
    return notice;
}

static Notice against_advice(const Detection *detection) {
    Offer offer = {.action = {.command = DO_CHOOSE_MACHINE}};
    FORMAT(offer.label, "Use %s", detection->variant->title);
    return say(offer, "This machine is your choice.", detection);
}

static Notice compose(const Session *session) {
    const Detection *detection = &session->choice.detection;
    const OpenRequest *request = &session->player->request;
    const Variant *running = session->player->debugger.layout.variant;
    const bool on_vip = running == variant_default();
    Phrase opening;
    if (!detection->why[0] || request->example)
        return (Notice){0};
    if (!detection->variant)
        return say((Offer){"Library", {DO_SHOW_VIEW, .argument = VIEW_LIBRARY}},
                   "No machine here can run this.", detection);
    if (running != detection->variant)
        return detection->variant == variant_default() ? (Notice){0} : against_advice(detection);
    if (on_vip && detection->wanted_speed)
        return say((Offer){"Use Octo", {DO_CHANGE_VARIANT, .argument = VARIANT_OCTO}}, "",
                   detection);
    if (on_vip || !session->is_automatic)
        return (Notice){0};
    if (!running->board->is_historical)
        FORMAT(opening.text, "Running as %s, not on a real machine.", running->title);
    else
        FORMAT(opening.text, "Not the plain VIP.");
    return say(see_on_vip, opening.text, detection);
}

Notice notice_of_machine(const Session *session) {
    Notice notice = compose(session);
    notice.explains_faults =
        session->player->debugger.layout.variant != session->choice.detection.variant;
    return notice;
}
