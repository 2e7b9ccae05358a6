#include "system/host.h"

bool host_is_page(void)
{
    return false;
}
