/* The start screen: examples, recent files and a file browser, beside a running VIP. */
#ifndef DESKTOP_VIEWS_LIBRARY_H
#define DESKTOP_VIEWS_LIBRARY_H

#include "desktop/app.h"

bool library_start(Library *library, CosmacError *error);
void library_free(Library *library);

void library_open(App *app, ShelfKind kind, bool for_tape);
void library_refresh(App *app);
void library_draw(App *app, Box box);
bool library_on_key(App *app, SDL_Keycode key);

#endif
