apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [settings.yaml, decision.yaml, notification.yaml]
# Give each a newName: the place that you pushed it to.
images:
  - {name: doseledger-decision, newTag: 1.1.0}
  - {name: doseledger-notification, newTag: 1.1.0}
