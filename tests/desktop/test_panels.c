#include "support.h"

#include "desktop/views/panel.h"

TEST(every_board_has_a_panel) {
    assert_non_null(board_types[0]);
    for (const BoardType *const *board = board_types; *board; board++) {
        const Panel *panel = panel_of(*board);
        if (!panel || !panel->draw)
            fail_msg("the %s has no panel", (*board)->name);
    }
}

RUN_TESTS(T(every_board_has_a_panel))
