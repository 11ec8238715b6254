# The settings that are no secret. docs/operations.md lists them all.
apiVersion: v1
kind: ConfigMap
metadata:
  name: earthwall
data:
  EARTHWALL_STORE_URL: s3://your-bucket/earthwall
  AWS_REGION: us-east-1
