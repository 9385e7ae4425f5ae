<?php

/**
 * Plugin Name: Tredict Links
 * Description: Lets members connect to Tredict, and keeps Tredict's bill in step with them. Unofficial.
 * Version: 0.1.0
 * Requires at least: 6.1
 * Requires PHP: 8.1
 * Text Domain: tredict-links
 * Domain Path: /languages
 * Update URI: false
 */

declare(strict_types=1);

defined('ABSPATH') || exit;

require_once __DIR__ . '/autoload.php';
require_once __DIR__ . '/functions.php';

TredictKit\WordPress\Plugin::start(__FILE__);
