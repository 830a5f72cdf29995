/* Any bytes are either refused, or give a machine that resumes and can be autosaved again. */
#include "fuzz.h"
#include "player/autosave_format.h"
#include "player/saved_work.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    AutosaveHeader header;
    OpenRequest request = {0};
    Buffer again = {0};
    Error error;
    CosmacMachine *machine =
        autosave_decode((Span){(const char *)data, size}, &header, &request, &error);
    Player *player = machine ? player_resume(&request, machine, header.is_edited, &error) : NULL;
    request_free(&request);
    if (player) {
        player_tick(player, NO_SOUND_DEVICE, NULL);
        autosave_encode(&header, player_request(player), player_machine(player), &again);
        machine =
            autosave_decode((Span){buffer_text(&again), again.size}, &header, &request, &error);
        require(machine);
        cosmac_free(machine);
    }
    player_close(player);
    request_free(&request);
    buffer_free(&again);
    return 0;
}
