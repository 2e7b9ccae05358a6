#include "language/lex/unit_words.h"

#include "base/memory.h"
#include "base/word_list.h"

static const struct {
    const char *name, *spellings;
} times[] = {
    {"nanoseconds", "ns"},
    {"microseconds", "μs"},
    {"milliseconds", "ms msec millisecond milliseconds"},
    {"seconds", "s sec secs second seconds"},
    {"minutes", "min mins minute minutes"},
    {"hours", "h hr hrs hour hours"},
    {"days", "d day days"},
    {"weeks", "wk wks week weeks"},
    {"months", "mo month months"},
    {"years", "yr yrs year years annum"},
    {"decades", "decade decades"},
    {"centuries", "century centuries"},
    {"generations", "generation generations"},
};

/* Only the prefixes in use are listed, since each one more lets another product pass as a unit. */
static const struct {
    const char *base, *spellings;
} units[] = {
    {"m", "m km cm mm μm um nm dm meter meters metre metres kilometer kilometers kilometre "
          "kilometres ft foot feet in inch inches mi mile miles yd AU au"},
    {"g", "g kg mg μg ug mcg ng gram grams kilogram kilograms milligram milligrams lb lbs pound "
          "pounds oz slug slugs ton tons tonne tonnes"},
    {"L", "L l mL ml dL dl μL cc liter liters litre litres gal gallon gallons"},
    {"mol", "mol mmol μmol nmol kmol mole moles"},
    {"M", "M mM μM uM nM ppm ppb"},
    {"N", "N kN mN lbf newton newtons"},
    {"J", "J kJ MJ cal kcal Cal calories eV keV MeV kWh joule joules BTU Btu"},
    {"W", "W mW kW MW GW watt watts hp"},
    {"Pa", "Pa hPa kPa MPa GPa atm bar mbar mmHg torr"},
    {"V", "V mV kV volt volts"},
    {"A", "A mA μA uA nA pA amp amps ampere amperes"},
    {"C", "C mC μC uC nC coulomb coulombs"},
    {"F", "F mF μF uF nF pF farad farads"},
    {"H", "H mH μH uH henry henries henrys"},
    {"Ω", "Ω kΩ MΩ mΩ ohm ohms Ohm Ohms kohm"},
    {"S", "mS μS nS siemens"},
    {"K", "K °C °F °K degC degF kelvin Celsius Fahrenheit"},
    {"Hz", "Hz kHz MHz GHz rpm Bq Ci"},
    {"rad", "rad radian radians rev"},
    {"speed", "mph kph kmh knots"},
    {"compound", "Ns Nm"},
    {"area", "ha hectare hectares acre acres"},
    {"money", "dollar dollars euro euros USD EUR GBP"},
    {"count", "people person persons capita individual individuals animal animals cell cells "
              "bacteria fish rabbit rabbits fox foxes hare hares lynx wolf wolves deer moose prey "
              "predator predators atom atoms nuclei molecule molecules unit units IU"},
};

const char *unit_word_time(const char *word)
{
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        if (word_list_has(times[i].spellings, word))
            return times[i].name;
    }
    return NULL;
}

const char *unit_word_base(const char *word)
{
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (word_list_has(units[i].spellings, word))
            return units[i].base;
    }
    return unit_word_time(word) ? "time" : NULL;
}
