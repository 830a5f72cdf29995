/* A one-line text field. */
#ifndef DESKTOP_WIDGETS_FIELD_H
#define DESKTOP_WIDGETS_FIELD_H

#include "desktop/widgets/ui.h"

typedef struct {
    char text[1024];
    size_t cursor;
    bool selected; /* All the text is selected. */
} Field;

void field_set(Field *field, const char *text, bool selected);

void field_type(Field *field, const char *text);

/* Returns true if the field used the event. */
bool field_handle(Field *field, const SDL_Event *event);
void field_draw(Ui *ui, Box box, Style style, const Field *field);

#endif
