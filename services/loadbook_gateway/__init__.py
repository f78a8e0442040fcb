"""The HTTP API, the web page, and the worker that assembles reports and renders documents."""
