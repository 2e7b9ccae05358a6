#include "report/characters/text_device.h"

#include <string.h>

#include "base/spelling.h"

int text_device_put(const struct text_device *device, int y, int x, int width, struct paint paint,
                    const char *text)
{
    return device->put(device->context, y, x, width, paint, text);
}

void text_device_put_right(const struct text_device *device, int y, int x, int width,
                           struct paint paint, const char *text)
{
    int used = text_device_width(device, text);
    if (used > width)
        used = width;
    text_device_put(device, y, x + width - used, used, paint, text);
}

void text_device_fill(const struct text_device *device, struct area area, struct paint paint,
                      const char *glyph)
{
    for (int i = 0; i < area.height * area.width; i++)
        text_device_put(device, area.y + i / area.width, area.x + i % area.width, 1, paint, glyph);
}

void text_device_add_form(const struct text_device *device, const char *text, struct buffer *out)
{
    struct buffer visible = {0};
    text_add_visible(&visible, text, strlen(text));
    if (device->ascii)
        text_add_ascii(out, buffer_text(&visible));
    else
        buffer_add(out, buffer_text(&visible));
    buffer_free(&visible);
}

int text_device_width(const struct text_device *device, const char *text)
{
    struct buffer form = {0};
    text_device_add_form(device, text, &form);
    int width = text_width(buffer_text(&form));
    buffer_free(&form);
    return width;
}

const char *text_device_glyph(const struct text_device *device, const char *unicode,
                              const char *ascii)
{
    return device->ascii ? ascii : unicode;
}
