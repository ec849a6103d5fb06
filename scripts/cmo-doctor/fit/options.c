// SPDX-License-Identifier: GPL-2.0-only
/* Reads the nodes and pins that options name. */

#include "lib/parse.h"
#include "dt/report.h"
#include "board/pwm.h"
#include "board/routes.h"
#include "cmo-doctor/fit/options.h"

#define TRIMMED		BLANKS "\r\"&<>{}"
#define MAX_PARTS	3

/* An option's value, cut at its colons. Free the whole afterwards. */
struct parts {
	char *whole, *at[MAX_PARTS];
	int count;
};

static char *trimmed(char *text)
{
	char *end;

	text += strspn(text, TRIMMED);
	for (end = text + strlen(text); end > text && strchr(TRIMMED, end[-1]);)
		*--end = '\0';
	while (end > text + 1 && end[-1] == '/')
		*--end = '\0';

	return text;
}

static struct parts parts_of(const char *text)
{
	struct parts parts = { .whole = memcpy(allocate(strlen(text) + 1), text, strlen(text)) };

	for (char *rest = parts.whole; rest; parts.count++) {
		char *part = trimmed(strsep(&rest, ":"));

		if (parts.count < MAX_PARTS)
			parts.at[parts.count] = part;
	}

	return parts;
}

static bool is_word(const char *text, const char *word)
{
	struct parts parts = parts_of(text);
	bool same = parts.count == 1 && !strcasecmp(parts.at[0], word);

	free(parts.whole);

	return same;
}

/* Aliases do not count: on an i.MX, the alias gpio1 is the controller that is labelled gpio2. */
static const struct node *find(const struct tree *tree, const char *option, const char *name,
			       const char *needed, const char *kind)
{
	const struct node *node = by_name(tree, name);
	struct report choices = { 0 };

	if (node && (!needed || has(node, needed)))
		return node;

	for_each_node(other, tree)
		if (needed && has(other, needed))
			fact(&choices, other, "a %s%s%s", kind,
			     other->label ? " with the label " : "", other->label ?: "");
	print_findings(&choices, FINDING_FACT, stderr);
	report_free(&choices);

	if (*name != '/' && !tree->symbols)
		errx(EXIT_USAGE, "%s: this device tree has no labels, so '%.200s' is unknown. Give the node's whole path, or build the tree with: DTC_FLAGS=-@ make dtbs",
		     option, name);
	errx(EXIT_USAGE, "%s: the device tree has no %s '%.200s'. Give its label or its whole path%s",
	     option, kind, name,
	     strcmp(option, "--backlight") ? "" : ", or a pin like gpio1:11, or the exact name of a line");
}

const struct node *parse_node(const struct tree *tree, const char *option, const char *text)
{
	struct parts parts = parts_of(text);
	const struct node *node = find(tree, option, parts.at[0], NULL, "node");

	free(parts.whole);

	return node;
}

/* If @text is no number, the result is so large that every check of a range refuses it. */
static u64 read_number(const char *text)
{
	char *rest;
	u64 number = strtoull(text, &rest, strncasecmp(text, "0x", 2) ? 10 : 16);

	return isdigit((unsigned char)*text) && !*rest ? number : ~0ULL;
}

static unsigned int number_of(const char *option, const char *what, const char *text,
			      unsigned int end)
{
	if (read_number(text) >= end)
		errx(EXIT_USAGE, "%s: the %s is '%.40s', must be %s%u", option, what, text,
		     end > 1 ? "a number from 0 to " : "", end - 1);

	return read_number(text);
}

/* As in "0 to 7, or 9 to 31" */
static struct text describe_lines(const struct node *controller)
{
	unsigned int end = count_lines(controller), first = 0;
	struct text text = { "" };

	for (unsigned int line = 0; line <= end; line++) {
		if (has_line(controller, line))
			continue;

		if (first < line)
			text = text_of("%s%s%u to %u", text.s, *text.s ? ", or " : "", first,
				       line - 1);
		first = line + 1;
	}

	return text;
}

/* Rockchip's schematics write GPIO7_A3, with a letter for every eight lines. */
static struct text rockchip_hint(const struct tree *tree, const char *text)
{
	const char *end = text + strlen(text);

	if (end - text < 2 || !strchr("ABCDabcd", end[-2]) || !strchr("01234567", end[-1]) ||
	    !find_compatible(tree, "rockchip,gpio-bank"))
		return NO_TEXT;

	return text_of(". What Rockchip calls %s is line %d", end - 2,
		       8 * (toupper(end[-2]) - 'A') + end[-1] - '0');
}

static unsigned int line_of(const char *option, const struct node *controller, const char *text)
{
	u64 line = read_number(text);

	if (!has_line(controller, line))
		errx(EXIT_USAGE, "%s: the line is '%.40s', must be a number from %s, as %s has no other%s",
		     option, text, describe_lines(controller).s, controller->path,
		     rockchip_hint(controller->tree, text).s);

	for (int at = 0; at < count_cells(controller, "gpio-reserved-ranges"); at += 2)
		if (line - cell(controller, "gpio-reserved-ranges", at) <
		    cell(controller, "gpio-reserved-ranges", at + 1))
			errx(EXIT_USAGE, "%s: line %llu is in the gpio-reserved-ranges of %s. Choose another line",
			     option, line, controller->path);

	return line;
}

static struct reference gpio_of(const char *option, const struct node *controller)
{
	struct reference gpio = { controller, .count = cell(controller, "#gpio-cells", 0) };

	if (is_compatible(controller, "gpio-delay"))
		errx(EXIT_USAGE, "%s: %s only delays the pins of another controller. Name that controller",
		     option, controller->path);
	if (gpio.count != 2 && gpio.count != 3)
		errx(EXIT_USAGE, "%s: #gpio-cells of %s is %u, must be 2 or 3. Choose another controller",
		     option, controller->path, gpio.count);

	return gpio;
}

/* A line with this name in gpio-line-names, or a hole */
static struct reference named_gpio(const struct tree *tree, const char *option, const char *name)
{
	struct reference gpio = { 0 };
	const char *its_name;
	int found = 0;

	for_each_node(node, tree) {
		for (int line = 0; (its_name = string(node, "gpio-line-names", line)); line++) {
			if (!*name || strcmp(its_name, name) || !has(node, "gpio-controller"))
				continue;
			if (gpio.to)
				errx(EXIT_USAGE, "%s: the name '%.200s' stands twice, for line %d of %s and line %d of %s. Write CONTROLLER:LINE instead",
				     option, name, found, gpio.to->path, line, node->path);

			gpio.to = node;
			found = line;
		}
	}
	if (!gpio.to)
		return gpio;

	gpio = gpio_of(option, gpio.to);
	if (gpio.count == 2) {
		gpio.arguments[0] = line_of(option, gpio.to, text_of("%d", found).s);
	} else if (is_compatible(gpio.to, "allwinner,*")) {
		gpio.arguments[0] = found / LINES_IN_A_BANK;
		gpio.arguments[1] = found % LINES_IN_A_BANK;
	} else {
		errx(EXIT_USAGE, "%s: the device tree does not show which bank of %s has '%.200s'. Write CONTROLLER:BANK:LINE instead",
		     option, gpio.to->path, name);
	}

	return gpio;
}

static struct reference numbered_gpio(const struct tree *tree, const char *option, const char *text)
{
	struct parts parts = parts_of(text);
	struct reference gpio;

	if (parts.count < 2)
		errx(EXIT_USAGE, "%s: cannot read '%.200s' as a pin, and gpio-line-names has no such name. Write CONTROLLER:LINE, like gpio1:10, or the exact name of a line. Add :low if a low level turns it on%s%s",
		     option, text,
		     strcmp(option, "--vcc") ? "" : ". For the board's own switch, write jumper",
		     rockchip_hint(tree, text).s);

	gpio = gpio_of(option,
		       find(tree, option, parts.at[0], "gpio-controller", "GPIO controller"));
	if (parts.count != (int)gpio.count)
		errx(EXIT_USAGE, "%s: cannot read '%.200s'. For %s, write CONTROLLER:%sLINE, and add :low if a low level turns it on",
		     option, text, gpio.to->path, gpio.count == 3 ? "BANK:" : "");

	if (gpio.count == 3)
		gpio.arguments[0] = number_of(option, "bank", parts.at[1], 256);
	gpio.arguments[gpio.count - 2] = line_of(option, gpio.to, parts.at[gpio.count - 1]);
	free(parts.whole);

	return gpio;
}

/* What follows a line's name can only be its level. */
static void refuse_wrong_level(const struct tree *tree, const char *option, const char *text)
{
	struct parts parts = parts_of(text);

	if (parts.count == 2 && !has(by_name(tree, parts.at[0]), "gpio-controller") &&
	    named_gpio(tree, option, parts.at[0]).to)
		errx(EXIT_USAGE, "%s: the level of the line '%.200s' is '%.40s', must be low or high. Write :low if a low level turns it on, or else only the name",
		     option, parts.at[0], parts.at[1]);
	free(parts.whole);
}

/* For source that has the controller's path */
static void comment_label(struct tree *tree, struct reference *pin)
{
	if (pin->to && pin->to->label)
		pin->comment = tree_text(tree, "%s: %s", pin->to->label, pin->comment);
}

static enum level cut_level(char *text)
{
	char *last = strrchr(text, ':');
	enum level level = !last ? LEVEL_UNSAID : is_word(last + 1, "low") ? LEVEL_LOW :
			   is_word(last + 1, "high") ? LEVEL_HIGH : LEVEL_UNSAID;

	if (level != LEVEL_UNSAID)
		*last = '\0';

	return level;
}

static struct reference parse_gpio(struct tree *tree, const char *option, const char *text)
{
	char *pin = tree_keep(tree, text, strlen(text));
	bool low = cut_level(pin) == LEVEL_LOW;
	struct reference gpio;

	/* A name may have characters at its ends that are trimmed from a path. */
	gpio = named_gpio(tree, option, pin);
	if (!gpio.to)
		gpio = named_gpio(tree, option, trimmed(pin));
	if (!gpio.to) {
		refuse_wrong_level(tree, option, pin);
		gpio = numbered_gpio(tree, option, pin);
	}

	gpio.arguments[gpio.count - 1] = low ? GPIO_ACTIVE_LOW : 0;
	gpio.comment = low ? "GPIO_ACTIVE_LOW" : "GPIO_ACTIVE_HIGH";

	return gpio;
}

static struct pin parse_pwm(const struct tree *tree, const char *option, const char *text)
{
	struct parts parts = parts_of(text);
	struct pin pwm = { .kind = PIN_PWM };

	if (parts.count > 2)
		errx(EXIT_USAGE, "%s: cannot read '%.200s'. Write a pin, PWM or PWM:CHANNEL, like gpio1:11, pwm2 or epwm0:1. Add :low if the board inverts it",
		     option, text);

	pwm.of = find(tree, option, parts.at[0], "#pwm-cells", "PWM controller");
	if (parts.count == 2)
		pwm.number = number_of(option, "channel", parts.at[1],
				       count_channels(pwm.of) ?: 64);
	free(parts.whole);

	return pwm;
}

static struct pin pwm_behind(const char *option, struct pin gpio)
{
	struct routes routes = routes_in(gpio.of->tree);
	struct route route = route_to(&routes, pad_of(gpio));
	char *pins;

	if (route.pwm.of)
		return route.pwm;
	if (!routes.count)
		errx(EXIT_USAGE, "%s: this tool does not know which PWM is behind a pin of this SoC. Name the PWM instead, like pwm2 or pwm2:1",
		     option);

	pins = free_pins_for(gpio.of->tree, (struct pin) { 0 });
	warnx("%s: %s of %s carries no PWM%s. These free pins carry one: %s. You can also name the PWM, like pwm2 or pwm2:1",
	      option, describe_pin(gpio).s, gpio.of->path,
	      routes.is_complete ? " of the SoC" : " that this tool knows", *pins ? pins : "none");
	free(pins);
	exit(EXIT_USAGE);
}

/* A chip that has both PWMs and GPIOs counts as a PWM. */
static bool names_a_gpio(const struct tree *tree, const char *option, const char *text)
{
	struct parts parts = parts_of(text);
	const struct node *node = by_name(tree, parts.at[0]);
	bool is_gpio = !has(node, "#pwm-cells") &&
		       (has(node, "gpio-controller") || named_gpio(tree, option, text).to ||
			named_gpio(tree, option, parts.at[0]).to);

	free(parts.whole);

	return is_gpio;
}

static void parse_dimming(struct tree *tree, const char *option, const char *given,
			  struct options *options)
{
	char *text = tree_keep(tree, given, strlen(given));
	struct pin pwm;

	options->pwm_level = cut_level(text);
	if (names_a_gpio(tree, option, text)) {
		struct reference gpio = parse_gpio(tree, option, text);

		options->dimming_pin = gpio_pin(&gpio);
		pwm = pwm_behind(option, options->dimming_pin);
	} else {
		pwm = parse_pwm(tree, option, text);
	}

	options->pwm = (struct reference) {
		pwm.of, cell(pwm.of, "#pwm-cells", 0), { pwm.number, usual_period_ns(pwm.of) },
		"the channel, and the period in nanoseconds"
	};
	if (options->pwm.count != 2 && options->pwm.count != 3)
		errx(EXIT_USAGE, "%s: #pwm-cells of %s is %u, must be 2 or 3. Choose another controller",
		     option, pwm.of->path, options->pwm.count);
}

struct options parse_options(struct tree *tree, const struct request *request)
{
	struct options options = {
		.centihertz = request->model->rate_hz.typ * 100,
		.jumper = request->vcc && is_word(request->vcc, "jumper"),
	};

	if (request->rate)
		accept_or_exit(parse_rate(request->rate, &options.centihertz));
	if (request->vcc && !options.jumper)
		options.vcc = parse_gpio(tree, "--vcc", request->vcc);
	if (request->backlight)
		parse_dimming(tree, "--backlight", request->backlight, &options);
	if (request->backlight_enable)
		options.backlight_enable = parse_gpio(tree, "--backlight-enable",
						      request->backlight_enable);

	if (!request->overlay && !request->labels) {
		comment_label(tree, &options.vcc);
		comment_label(tree, &options.pwm);
		comment_label(tree, &options.backlight_enable);
	}

	return options;
}
