from loadbook_runtime.chunks import chunk_handler
from loadbook_runtime.settings import Settings
from loadbook_runtime.worker import Worker


def run(settings: Settings) -> None:
    Worker("snow", chunk_handler("snow"), settings).run()
