"""What a design basis demands of each section, and the models and rulesets that it so brings."""
