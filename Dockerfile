FROM python:3.11-slim

WORKDIR /source
COPY requirements.txt ./
RUN pip install --no-cache-dir -r requirements.txt
COPY . ./
RUN pip install --no-cache-dir --no-deps .
RUN useradd --create-home --uid 1000 pubgoods && install -d -m 700 -o pubgoods /data

USER pubgoods
WORKDIR /data
ENV PUBGOODS_DATA=/data STREAMLIT_SERVER_ADDRESS=0.0.0.0 PORT=8501
VOLUME /data
EXPOSE 8501
CMD ["pubgoods", "app"]
