apiVersion: apps/v1
kind: Deployment
metadata:
  name: earthwall-api
spec:
  replicas: 2
  selector:
    matchLabels: {app: earthwall-api}
  template:
    metadata:
      labels: {app: earthwall-api}
    spec:
      enableServiceLinks: false # their variables would start with EARTHWALL_ too
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 8Gi}
      containers:
        - name: api
          image: earthwall
          envFrom:
            - configMapRef: {name: earthwall}
            - secretRef: {name: earthwall}
          env:
            - name: VALKEY_PASSWORD
              valueFrom:
                secretKeyRef: {name: earthwall, key: VALKEY_PASSWORD}
            - name: EARTHWALL_REDIS_URL
              value: redis://:$(VALKEY_PASSWORD)@earthwall-valkey:6379/0
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
          args: [api, --host=0.0.0.0, --port=8000]
          ports:
            - {name: http, containerPort: 8000}
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {memory: 1Gi}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            timeoutSeconds: 5
---
apiVersion: v1
kind: Service
metadata:
  name: earthwall-api
spec:
  selector: {app: earthwall-api}
  ports:
    - {name: http, port: 80, targetPort: http}
