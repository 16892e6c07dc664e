FROM python:3.11-slim AS wheel
COPY . /source
RUN pip wheel --no-cache-dir --no-deps --wheel-dir /wheel /source

FROM python:3.11-slim
COPY constraints.txt /wheel/
COPY --from=wheel /wheel /wheel
RUN pip install --no-cache-dir --constraint /wheel/constraints.txt /wheel/*.whl \
    && useradd --uid 10001 --create-home wardroster \
    && install -d -o wardroster -g wardroster -m 700 /data /kernels

USER 10001
# The solver's kernels are compiled for the processor that runs them, so not into the image.
ENV WARDROSTER_DATA=/data NUMBA_CACHE_DIR=/kernels PYTHONUNBUFFERED=1
VOLUME /data /kernels
EXPOSE 8000
CMD ["wardroster", "serve", "--host", "0.0.0.0"]
