from loadbook_runtime.chunks import chunk_handler
from loadbook_runtime.settings import Settings
from loadbook_runtime.worker import Worker


def run(settings: Settings) -> None:
    Worker("sheeting", chunk_handler("sheeting"), settings).run()
