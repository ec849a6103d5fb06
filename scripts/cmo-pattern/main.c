// SPDX-License-Identifier: GPL-2.0-only
/* cmo-pattern: the command line, and the wait for a key. */

#include <getopt.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

#include "lib/tool.h"
#include "cmo-pattern/display.h"
#include "cmo-pattern/image.h"

#define DEFAULT_TIMEOUT_S	60
#define MAX_TIMEOUT_S		86400
#define MIN_SIDE		256

struct request {
	const struct pattern *pattern;
	const char *device, *connector, *output;
	unsigned int timeout_s;
	struct size size;
};

static void print_help(void)
{
	printf("Usage: cmo-pattern [PATTERN] [--connector NAME] [--device PATH] [--timeout S]\n"
	       "       cmo-pattern [PATTERN] --output FILE [--model MODEL | --size WxH]\n"
	       "\n"
	       "Shows a pattern on the panel until a key or a time-out, then restores the display.\n"
	       "\n"
	       "  --connector NAME   like LVDS-1, or its number (default: find the panel)\n"
	       "  --device PATH      like /dev/dri/card0 (default: try them all)\n"
	       "  --timeout S        seconds, or 0 for none (default: %d)\n"
	       "  --output FILE      write an image instead: PNG for *.png, else PPM\n"
	       "  --model MODEL      give the image this panel's size\n"
	       "  --size WxH         or this size (default: 1280x1024)\n"
	       "  --help, --version\n"
	       "\n"
	       "Patterns (default: %s):\n", DEFAULT_TIMEOUT_S, patterns->name);

	for (const struct pattern *pattern = patterns; pattern->name; pattern++)
		printf("  %-18s %s\n", pattern->name, pattern->summary);
}

static const struct pattern *pattern_named(const char *name)
{
	const struct pattern *pattern;

	for (pattern = patterns; pattern->name; pattern++)
		if (!strcasecmp(name, pattern->name))
			return pattern;

	fprintf(stderr, "cmo-pattern: unknown pattern '%.40s'; use one of", name);
	for (pattern = patterns; pattern->name; pattern++)
		fprintf(stderr, " %s", pattern->name);
	fputc('\n', stderr);
	exit(EXIT_USAGE);
}

static unsigned int parse_timeout(const char *text)
{
	char *end;
	long seconds = strtol(text, &end, 10);

	if (end == text || (*end && strcmp(end, "s")) || seconds < 0 || seconds > MAX_TIMEOUT_S)
		errx(EXIT_USAGE, "--timeout is '%.40s', must be whole seconds from 0 to %d", text,
		     MAX_TIMEOUT_S);

	return seconds;
}

static struct size parse_size(const char *text)
{
	struct size size;
	char extra;

	if (sscanf(text, "%5d%*1[xX]%5d%c", &size.width, &size.height, &extra) != 2 ||
	    size.width < MIN_SIDE || size.width > IMAGE_MAX_SIDE ||
	    size.height < MIN_SIDE || size.height > IMAGE_MAX_SIDE)
		errx(EXIT_USAGE, "--size is '%.40s', must be like 1280x1024, each side %d to %d",
		     text, MIN_SIDE, IMAGE_MAX_SIDE);

	return size;
}

static struct request parse_arguments(int argc, char **argv)
{
	static const struct option options[] = {
		{ "connector", required_argument, NULL, 'c' },
		{ "device", required_argument, NULL, 'd' },
		{ "timeout", required_argument, NULL, 't' },
		{ "output", required_argument, NULL, 'o' },
		{ "model", required_argument, NULL, 'm' },
		{ "size", required_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 }
	};
	struct request request = { .pattern = patterns, .timeout_s = DEFAULT_TIMEOUT_S };
	const struct cmo_model *model;
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1) {
		switch (option) {
		case 'c':
			request.connector = optarg;
			break;
		case 'd':
			request.device = optarg;
			break;
		case 't':
			request.timeout_s = parse_timeout(optarg);
			break;
		case 'o':
			request.output = optarg;
			break;
		case 'm':
			model = model_named(optarg);
			request.size = (struct size) { model->hactive, model->vactive };
			break;
		case 's':
			request.size = parse_size(optarg);
			break;
		case 'h':
			print_help();
			exit(flushed(EXIT_SUCCESS));
		case 'V':
			puts("cmo-pattern " CMO_VERSION);
			exit(flushed(EXIT_SUCCESS));
		default:
			errx(EXIT_USAGE, "see cmo-pattern --help");
		}
	}

	if (argv[optind])
		request.pattern = pattern_named(argv[optind++]);
	if (argv[optind])
		errx(EXIT_USAGE, "unexpected '%.40s'; give one pattern", argv[optind]);

	if (request.size.width && !request.output)
		errx(EXIT_USAGE, "--model and --size need --output; a display has its own size");
	if (!request.size.width)
		request.size = (struct size) { 1280, 1024 };

	return request;
}

/* From here on, what would end the program becomes readable instead. */
static int catch_signals(void)
{
	static const int endings[] = { SIGALRM, SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	sigset_t set;
	int fd;

	sigemptyset(&set);
	for (size_t i = 0; i < sizeof(endings) / sizeof(*endings); i++)
		sigaddset(&set, endings[i]);
	sigprocmask(SIG_BLOCK, &set, NULL);

	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "cannot catch signals");

	return fd;
}

static void wait_for_key(int signals)
{
	struct pollfd watched[] = { { signals, POLLIN, 0 }, { STDIN_FILENO, POLLIN, 0 } };
	struct termios saved, raw;
	bool terminal = !tcgetattr(STDIN_FILENO, &saved);
	char key;

	if (terminal) {
		raw = saved;
		raw.c_lflag &= ~(ICANON | ECHO);
		tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	}

	/* The end of the input is no key: a script may have given us none. */
	while (poll(watched, 2, -1) > 0 && !watched[0].revents && read(STDIN_FILENO, &key, 1) < 1)
		watched[1].fd = -1;

	if (terminal)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved);
}

int main(int argc, char **argv)
{
	struct request request = parse_arguments(argc, argv);
	struct display display;
	int signals;

	if (request.output) {
		image_write(request.output, request.pattern, request.size);
		return EXIT_SUCCESS;
	}

	signals = catch_signals();
	display_open(&display, request.device, request.connector);
	display_show(&display, request.pattern);

	printf("Showing %s on %s at %s, %u Hz. Press a key to end.\n", request.pattern->name,
	       display.name, display.mode.name, display.mode.vrefresh);
	fflush(stdout);

	alarm(request.timeout_s);
	wait_for_key(signals);
	display_restore(&display);

	return EXIT_SUCCESS;
}
