// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: panel-setup FILE MODULE BUS COLUMNS ROWS READ_BACK ADDRESS [WORD]...
 *        panel-setup --readings MODULE
 *
 * A word is PIN=LINE, PIN=pBIT for a pin on a PCF8574, PIN=gpBIT for one on an
 * MCP23008, or -QUIRK[=VALUE].
 *
 * Tries a panel out on the host, where a mistake gets a clear message and
 * costs no boot. Then appends its struct sim_setup to FILE and prints its size.
 *
 * With --readings, prints each other way to read the datasheet of the module's
 * chip, as one QUIRK=VALUE a line.
 */
#include <fcntl.h>
#include <unistd.h>

#include "../module/protocol.h"
#include "words.h"

enum {
	ARG_FILE = 1, ARG_MODULE, ARG_BUS, ARG_COLUMNS, ARG_ROWS, ARG_READ_BACK, ARG_ADDRESS,
	ARG_WORDS
};

static void copy_word(char to[SIM_WORD_SIZE], const char *word)
{
	if (snprintf(to, SIM_WORD_SIZE, "%s", word) >= SIM_WORD_SIZE)
		errx(1, "\"%s\" is too long", word);
}

static void add_wire(struct sim_setup *setup, const char *pin, const char *place)
{
	bool on_mcp23008 = place && *place == 'g';
	bool on_backpack = place && place[on_mcp23008] == 'p';
	u32 line = parse_number(place + on_mcp23008 + on_backpack, pin);

	/* The driver is left to complain of a line that does not exist. */
	if (line >= (on_backpack ? SIM_BACKPACK_BITS : SIM_LINES))
		line = SIM_LINES;
	else if (on_backpack)
		line += SIM_BACKPACK_LINE;
	setup->line[parse_pin(pin)] = line;
	setup->backpack |= on_backpack;
	setup->mcp23008 |= on_mcp23008;
}

static void add_word(struct sim_setup *setup, char *word)
{
	char *name = strsep(&word, "=");

	if (*name != '-') {
		add_wire(setup, name, word);
		return;
	}
	if (setup->quirks == SIM_MAX_QUIRKS)
		errx(1, "at most %d quirks are possible", SIM_MAX_QUIRKS);
	copy_word(setup->quirk[setup->quirks].name, name + 1);
	copy_word(setup->quirk[setup->quirks++].value, word ?: "");
}

static void ignore_violation(void *context, u64 now, const char *text, bool injected)
{
}

static int try_module(struct model *model, const struct sim_setup *setup)
{
	struct model_setup wanted = sim_model_setup(setup);

	wanted.report = ignore_violation;
	return model_init(model, &wanted);
}

static void check_module(struct model *model, struct sim_setup *setup)
{
	int error = try_module(model, setup);

	/* Use the module's own size, so that a test can see the driver refuse this one. */
	if (error == -ERANGE) {
		setup->columns = 0;
		setup->rows = 0;
		error = try_module(model, setup);
	}
	if (error == -ENODEV) {
		warnx("unknown model \"%s\"; the known ones are:", setup->module);
		for (unsigned int i = 0; model_module_name(i); i++)
			fprintf(stderr, " %s", model_module_name(i));
		fputc('\n', stderr);
		exit(1);
	}
	if (error)
		errx(1, "%s has no bus %s", setup->module, setup->bus);
}

static void check_quirk(struct model *model, const char *name, const char *value)
{
	int error = model_set_quirk(model, name, value);
	const struct model_quirk *help;

	if (!error)
		return;
	if (error == -ENOENT)
		warnx("unknown quirk \"%s\"; the chip's are:", name);
	else
		warnx("the quirk %s cannot be \"%s\" here:", name, value);
	for (unsigned int i = 0; (help = model_quirk(model, i)); i++)
		if (error == -ENOENT || !strcmp(name, help->name))
			fprintf(stderr, "  %s %s\n      %s\n", help->name, help->values,
				help->text);
	exit(1);
}

static int print_readings(struct model *model, const char *module)
{
	static struct sim_setup setup = { .bus = "i2c" };
	char reading[2 * SIM_WORD_SIZE];

	/* Any bus will do, as the readings do not depend on it. Every module has I2C or SPI. */
	copy_word(setup.module, module);
	if (try_module(model, &setup))
		copy_word(setup.bus, "spi");
	check_module(model, &setup);
	for (unsigned int i = 0; model_reading(model, i, reading, sizeof(reading)); i++)
		puts(reading);
	if (fflush(stdout))
		err(1, "standard output");
	free(model);
	return 0;
}

int main(int argc, char **argv)
{
	struct model *model = calloc(1, model_size());
	static struct sim_setup setup;
	int file;

	if (!model)
		err(1, "calloc");
	if (argc > 1 && !strcmp(argv[1], "--readings")) {
		if (argc != 3)
			errx(2, "--readings takes the name of one model");
		return print_readings(model, argv[2]);
	}
	if (argc < ARG_WORDS)
		errx(2, "too few arguments");
	copy_word(setup.module, argv[ARG_MODULE]);
	copy_word(setup.bus, argv[ARG_BUS]);
	setup.columns = strtoul(argv[ARG_COLUMNS], NULL, 0);
	setup.rows = strtoul(argv[ARG_ROWS], NULL, 0);
	setup.read_back = parse_number(argv[ARG_READ_BACK], "read_back");
	setup.address = parse_number(argv[ARG_ADDRESS], "addr");
	memset(setup.line, SIM_NOT_WIRED, sizeof(setup.line));
	for (int i = ARG_WORDS; i < argc; i++)
		add_word(&setup, argv[i]);

	check_module(model, &setup);
	for (unsigned int i = 0; i < setup.quirks; i++)
		check_quirk(model, setup.quirk[i].name, setup.quirk[i].value);
	model_start(model, 0);

	/* The simulator's module takes a description only in one write. */
	file = open(argv[ARG_FILE], O_WRONLY | O_CREAT | O_APPEND, 0666);
	if (file < 0 || write(file, &setup, sizeof(setup)) != sizeof(setup) || close(file))
		err(1, "%s", argv[ARG_FILE]);
	printf("%u %u\n", model_glass(model)->columns, model_glass(model)->rows);
	free(model);
	return 0;
}
