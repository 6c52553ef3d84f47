"""A progress bar on a terminal, and an occasional line in a log."""

import shutil
import time
from typing import TextIO

_BAR_WIDTH = 30
_TERMINAL_INTERVAL = 0.1
_LOG_INTERVAL = 15.0


class Progress:
    def __init__(self, total: int, resumed: int, stream: TextIO) -> None:
        self._total = total
        self._resumed = self._done = resumed
        self._wrong = 0
        self._stream = stream
        self._terminal = stream.isatty()
        self._start = self._drawn = time.monotonic()
        if self._terminal:
            self._draw()

    def advance(self, wrong: bool) -> None:
        self._done += 1
        self._wrong += wrong
        interval = _TERMINAL_INTERVAL if self._terminal else _LOG_INTERVAL
        if time.monotonic() - self._drawn >= interval:
            self._draw()

    def close(self) -> None:
        self._draw()
        if self._terminal:
            print(file=self._stream)

    def _draw(self) -> None:
        self._drawn = time.monotonic()
        filled = _BAR_WIDTH * self._done // self._total
        line = f"[{'#' * filled:.<{_BAR_WIDTH}}] {self._done}/{self._total}"
        if self._wrong:
            line += f", {self._wrong} wrong"
        if self._resumed < self._done < self._total:
            pace = (self._drawn - self._start) / (self._done - self._resumed)
            minutes, seconds = divmod(round(pace * (self._total - self._done)), 60)
            line += f", {minutes}:{seconds:02} left"
        if self._terminal:
            line = "\r" + line[:shutil.get_terminal_size().columns - 1] + "\x1b[K"
        print(line, end="" if self._terminal else "\n", file=self._stream, flush=True)
