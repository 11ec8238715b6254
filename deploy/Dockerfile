# One image for the API and the workers. Build it from the repository's root:
#   docker build -f deploy/Dockerfile -t earthwall:0.1.0 .
# It is Debian because IfcOpenShell has no wheel for Alpine.
FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/earthwall \
    && /opt/earthwall/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --no-create-home --home-dir /tmp earthwall \
    && install -d -o earthwall -g earthwall /data /data/files
COPY --from=build /opt/earthwall /opt/earthwall
ENV PATH=/opt/earthwall/bin:$PATH PYTHONUNBUFFERED=1
USER 10001
WORKDIR /data
EXPOSE 8000
ENTRYPOINT ["earthwall"]
CMD ["api", "--host=0.0.0.0"]
