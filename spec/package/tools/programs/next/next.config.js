// A build would otherwise ask other hosts about newer releases.
export default { experimental: { agentUpgrade: false } };
