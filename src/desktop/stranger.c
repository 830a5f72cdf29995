#include "desktop/stranger.h"

#include "check/check.h"
#include "host/launch.h"

enum { FRAMES = 60 };

const char *stranger_dialect(const Options *options) {
    Launch launch;
    Verdict verdict = {0};
    Buffer notes = {0};
    CosmacError error;
    const char *dialect = NULL;
    if (launch_read(options, &launch, &notes, &error) && launch.program.image && !launch.setup.bare)
        check_program(&launch.setup, &launch.program, &(Trial){.frames = FRAMES}, &verdict, &error);
    for (size_t i = 0; i < verdict.findings.count; i++) {
        const FindingKind kind = verdict.findings.items[i].kind;
        if (kind == FINDING_SUPER_CHIP || kind == FINDING_XO_CHIP)
            dialect = kind == FINDING_XO_CHIP ? "XO-CHIP" : "Super-CHIP";
    }
    script_free(&verdict.keys);
    buffer_free(&notes);
    launch_free(&launch);
    return dialect;
}
