FROM python:3.11-slim

COPY . /source
RUN pip install --no-cache-dir --constraint /source/constraints.txt /source \
    && rm -r /source \
    && useradd --create-home wardroster \
    && install -d -o wardroster -m 700 /data

USER wardroster
ENV WARDROSTER_DATA=/data
VOLUME /data
EXPOSE 8000
CMD ["wardroster", "serve", "--host", "0.0.0.0"]
