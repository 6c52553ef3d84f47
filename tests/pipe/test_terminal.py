"""copse on a terminal: the prompt, Ctrl-C and Ctrl-D."""

import fcntl
import os
import select
import subprocess
import termios
import unittest

from session import COPSE, PATIENCE, hard_problem, read_until

CTRL_C, CTRL_D = b"\x03", b"\x04"


class Terminal(unittest.TestCase):
    def start(self, *arguments):
        try:
            self.keyboard, terminal = os.openpty()
        except OSError:
            self.skipTest("needs pseudo-terminals")
        self.addCleanup(os.close, self.keyboard)
        settings = termios.tcgetattr(terminal)
        settings[1] &= ~termios.ONLCR
        settings[3] = settings[3] & ~termios.ECHO | termios.NOFLSH
        termios.tcsetattr(terminal, termios.TCSANOW, settings)
        self.solver = subprocess.Popen(
            [COPSE, *arguments],
            stdin=terminal,
            stdout=terminal,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(terminal)
        self.enterContext(self.solver)
        self.addCleanup(self.solver.kill)

    def enter(self, line, ending="copse> "):
        os.write(self.keyboard, line.encode() + b"\n")
        return read_until(self.keyboard, ending)

    def test_the_prompt_shows_whether_a_command_is_open(self):
        self.start()
        self.assertEqual(read_until(self.keyboard, "> "), "copse> ")
        self.assertEqual(self.enter("(", "... "), "   ... ")
        self.assertEqual(self.enter("check-sat)"), "sat\ncopse> ")
        os.write(self.keyboard, CTRL_D)
        self.assertEqual(self.solver.wait(PATIENCE), 0)

    def test_the_prompt_can_be_turned_off(self):
        self.start("--no-interactive-prompt")
        self.assertEqual(self.enter("(check-sat)", "\n"), "sat\n")

    def test_ctrl_c_ends_the_check_and_not_the_program(self):
        self.start()
        read_until(self.keyboard, "copse> ")
        self.enter("(push 1)")
        commands = hard_problem()
        for first in range(0, len(commands), 16):
            self.enter("".join(commands[first:first + 16]))
        self.enter('(echo "checking") (check-sat)', '"checking"\n')
        for _ in range(10 * PATIENCE):
            if select.select([self.keyboard], [], [], 0.1)[0]:
                break
            os.write(self.keyboard, CTRL_C)
        self.assertEqual(read_until(self.keyboard, "copse> "), "unknown\ncopse> ")
        self.assertEqual(
            self.enter("(get-info :reason-unknown) (pop 1) (check-sat)"),
            "(:reason-unknown interrupted)\nsat\ncopse> ",
        )
