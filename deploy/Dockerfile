# Build from the repository's root: docker build -f deploy/Dockerfile -t loadbook:1.1.0 .
FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY shared shared
COPY services services
RUN python -m venv /opt/loadbook && /opt/loadbook/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim-bookworm
RUN useradd --system --uid 10001 loadbook
COPY --from=build /opt/loadbook /opt/loadbook
ENV PATH=/opt/loadbook/bin:$PATH PYTHONUNBUFFERED=1
USER 10001
EXPOSE 8000 9100
CMD ["loadbook", "gateway", "--host", "0.0.0.0", "--port", "8000"]
